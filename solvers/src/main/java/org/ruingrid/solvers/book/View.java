package org.ruingrid.solvers.book;

/**
 * Which loss of a book is meant. Net and ceded add up to the gross loss plus the reinstatement
 * premiums.
 */
public enum View {
  /** The claims, less the recoveries, plus the reinstatement premiums. */
  NET,
  GROSS,
  /** The recoveries. */
  CEDED
}
