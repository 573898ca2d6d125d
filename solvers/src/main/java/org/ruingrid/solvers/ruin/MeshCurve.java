package org.ruingrid.solvers.ruin;

import java.util.function.DoubleUnaryOperator;

/**
 * A ruin curve from one mesh.
 *
 * @param probability the mesh's value at a capital
 * @param residual a bound, at a capital, on the errors that comparing meshes cannot show:
 *     truncation, rounding, jumps
 * @param roughness see {@link Richardson#secondOrder}
 */
public record MeshCurve(
    DoubleUnaryOperator probability, DoubleUnaryOperator residual, double roughness) {}
