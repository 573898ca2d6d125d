package org.ruingrid.sweep.tree;

/** How intricate a YAML text may be. */
public interface YamlLimits {
  YamlLimits USUAL =
      new YamlLimits() {
        @Override
        public int nesting() {
          return 32;
        }

        @Override
        public int aliases() {
          return 100;
        }
      };

  /** The most levels of objects and lists within each other. */
  int nesting();

  /** The most aliases in one text. */
  int aliases();
}
