package org.ruingrid.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.StringJoiner;
import org.ruingrid.protocol.Daemons;

/**
 * A name server on loopback that stands in for a headless service: one name, with some IPv4
 * addresses.
 */
final class LoopbackDns implements AutoCloseable {
  private final DatagramSocket socket = new DatagramSocket(0, InetAddress.getLoopbackAddress());

  LoopbackDns(String name, List<String> addresses) throws IOException {
    Daemons.named("dns")
        .newThread(
            () -> {
              try {
                while (true) {
                  answer(name, addresses);
                }
              } catch (IOException closed) {
                socket.close();
              }
            })
        .start();
  }

  String address() {
    return "127.0.0.1:" + socket.getLocalPort();
  }

  /** RFC 1035, section 4.1. */
  private void answer(String name, List<String> addresses) throws IOException {
    DatagramPacket packet = new DatagramPacket(new byte[512], 512);
    socket.receive(packet);
    ByteBuffer message = ByteBuffer.wrap(packet.getData()).position(12);
    StringJoiner asked = new StringJoiner(".");
    for (int length = message.get(); length > 0; length = message.get()) {
      asked.add(new String(message.array(), message.position(), length, UTF_8));
      message.position(message.position() + length);
    }
    List<String> found =
        message.getInt() == 0x10001 && asked.toString().equals(name) ? addresses : List.of();
    message.putShort(2, (short) 0x8180).putShort(6, (short) found.size()).putInt(8, 0);
    for (String address : found) {
      message
          .putShort((short) 0xC00C)
          .putInt(0x10001)
          .putInt(1)
          .putShort((short) 4)
          .put(InetAddress.getByName(address).getAddress());
    }
    socket.send(new DatagramPacket(message.array(), message.position(), packet.getSocketAddress()));
  }

  @Override
  public void close() {
    socket.close();
  }
}
