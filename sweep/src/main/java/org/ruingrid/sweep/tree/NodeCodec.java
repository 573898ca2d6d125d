package org.ruingrid.sweep.tree;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Trees as bytes. The format is part of the store's: add a kind of node, and change none. */
public final class NodeCodec {
  private static final int NUMERAL = 0;
  private static final int TEXT = 1;
  private static final int SEQUENCE = 2;
  private static final int MAPPING = 3;

  private NodeCodec() {}

  public static void write(Node node, DataOutputStream out) throws IOException {
    new Encoder(out, new HashMap<>()).write(node);
  }

  public static Node read(DataInputStream in) throws IOException {
    return new Decoder(in, new ArrayList<>()).read();
  }

  /** Keys and file names come again and again, so a text is written once and then numbered. */
  private record Encoder(DataOutputStream out, Map<String, Integer> numbers) {
    void write(Node node) throws IOException {
      text(node.location().file());
      out.writeInt(node.location().line());
      if (node instanceof Node.Numeral numeral) {
        out.writeByte(NUMERAL);
        out.writeDouble(numeral.value());
        text(numeral.text());
      } else if (node instanceof Node.Text text) {
        out.writeByte(TEXT);
        text(text.value());
      } else if (node instanceof Node.Sequence sequence) {
        out.writeByte(SEQUENCE);
        out.writeInt(sequence.items().size());
        for (Node item : sequence.items()) {
          write(item);
        }
      } else {
        Map<String, Node> entries = ((Node.Mapping) node).entries();
        out.writeByte(MAPPING);
        out.writeInt(entries.size());
        for (Map.Entry<String, Node> entry : entries.entrySet()) {
          text(entry.getKey());
          write(entry.getValue());
        }
      }
    }

    private void text(String text) throws IOException {
      Integer known = numbers.putIfAbsent(text, numbers.size());
      if (known != null) {
        out.writeInt(-1 - known);
        return;
      }
      byte[] bytes = text.getBytes(UTF_8);
      out.writeInt(bytes.length);
      out.write(bytes);
    }
  }

  private record Decoder(DataInputStream in, List<String> texts) {
    Node read() throws IOException {
      Location location = new Location(text(), in.readInt());
      return switch (in.readByte()) {
        case NUMERAL -> new Node.Numeral(in.readDouble(), text(), location);
        case TEXT -> new Node.Text(text(), location);
        case SEQUENCE -> {
          List<Node> items = new ArrayList<>();
          for (int left = in.readInt(); left > 0; left--) {
            items.add(read());
          }
          yield new Node.Sequence(items, location);
        }
        case MAPPING -> {
          Map<String, Node> entries = new LinkedHashMap<>();
          for (int left = in.readInt(); left > 0; left--) {
            entries.put(text(), read());
          }
          yield new Node.Mapping(entries, location);
        }
        default -> throw new IOException("an unknown kind of value");
      };
    }

    private String text() throws IOException {
      int length = in.readInt();
      if (length < 0) {
        return texts.get(-1 - length);
      }
      texts.add(new String(in.readNBytes(length), UTF_8));
      return texts.get(texts.size() - 1);
    }
  }
}
