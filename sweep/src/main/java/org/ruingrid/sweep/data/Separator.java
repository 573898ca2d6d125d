package org.ruingrid.sweep.data;

/** What parts the cells of a text file. Where several fit equally, the first is taken. */
enum Separator {
  /** Each line is one cell, so that "1,5" is an amount. */
  NONE("none", '\n', "one column"),
  TAB("tab", '\t', "separated by tabs"),
  SEMICOLON("semicolon", ';', "separated by semicolons"),
  BAR("bar", '|', "separated by bars"),
  COMMA("comma", ',', "separated by commas"),
  /** Two spaces or more, so that a name may hold single ones. */
  GAPS("aligned", ' ', "in aligned columns"),
  SPACES("spaces", ' ', "separated by spaces");

  final String word;
  final char mark;
  final String description;

  Separator(String word, char mark, String description) {
    this.word = word;
    this.mark = mark;
    this.description = description;
  }

  boolean isBlank() {
    return mark == ' ';
  }
}
