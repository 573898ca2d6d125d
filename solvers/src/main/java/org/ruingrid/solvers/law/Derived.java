package org.ruingrid.solvers.law;

/** The law of what some term of a contract leaves of another amount. */
interface Derived extends Law {
  Law whole();
}
