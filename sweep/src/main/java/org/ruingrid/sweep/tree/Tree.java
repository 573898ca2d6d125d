package org.ruingrid.sweep.tree;

import static java.util.Objects.requireNonNull;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Builds a mapping, and takes one apart, for trees that ruingrid itself has written. */
public record Tree(Node.Mapping node) {
  public static Tree empty() {
    return new Tree(Node.Mapping.empty(Location.NOWHERE));
  }

  public static Tree of(Node mapping) {
    return new Tree((Node.Mapping) mapping);
  }

  public Tree with(String key, Node value) {
    return new Tree(node.put(key, value));
  }

  public Tree with(String key, Tree value) {
    return with(key, value.node);
  }

  public Tree with(String key, String text) {
    return with(key, new Node.Text(text, Location.NOWHERE));
  }

  public Tree with(String key, double number) {
    return with(key, new Node.Numeral(number, Location.NOWHERE));
  }

  public Tree withItems(String key, List<? extends Node> items) {
    return with(key, new Node.Sequence(List.copyOf(items), Location.NOWHERE));
  }

  public Tree withTexts(String key, List<String> texts) {
    return withItems(
        key, texts.stream().map(text -> new Node.Text(text, Location.NOWHERE)).toList());
  }

  public Tree withTable(String key, Map<String, String> texts) {
    Map<String, Node> entries = new LinkedHashMap<>();
    texts.forEach((name, text) -> entries.put(name, new Node.Text(text, Location.NOWHERE)));
    return with(key, new Node.Mapping(entries, Location.NOWHERE));
  }

  public boolean has(String key) {
    return node.get(key) != null;
  }

  public Node get(String key) {
    return requireNonNull(node.get(key), key);
  }

  public Tree tree(String key) {
    return of(get(key));
  }

  public Optional<Tree> optional(String key) {
    return Optional.ofNullable(node.get(key)).map(Tree::of);
  }

  public String text(String key) {
    return ((Node.Text) get(key)).value();
  }

  public double number(String key) {
    return ((Node.Numeral) get(key)).value();
  }

  /** The list under a key. One that is missing is empty, so a later version may add lists. */
  public List<Node> items(String key) {
    return has(key) ? ((Node.Sequence) get(key)).items() : List.of();
  }

  public List<String> texts(String key) {
    return items(key).stream().map(item -> ((Node.Text) item).value()).toList();
  }

  public Map<String, String> table(String key) {
    Map<String, String> texts = new LinkedHashMap<>();
    tree(key).node.entries().forEach((name, text) -> texts.put(name, ((Node.Text) text).value()));
    return texts;
  }
}
