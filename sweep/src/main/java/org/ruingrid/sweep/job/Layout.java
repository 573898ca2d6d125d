package org.ruingrid.sweep.job;

import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.ruingrid.sweep.Sweep;
import org.ruingrid.sweep.grid.Dimension;
import org.ruingrid.sweep.model.Solver;
import org.ruingrid.sweep.schema.Field;
import org.ruingrid.sweep.schema.Type;
import org.ruingrid.sweep.schema.Validator;
import org.ruingrid.sweep.tree.BadInputException;

/**
 * The division of a sweep into jobs. It depends on the sweep alone, and is stored with it, so that
 * a later version can divide differently and still read it.
 *
 * <p>Cells that differ only in shared dimensions form a group, which one solution serves. A cell's
 * position is its group's number times the size of a group, plus its number within the group. A
 * slice is a run of positions, and a job is one part of a slice.
 *
 * @param shared the indices of the shared dimensions
 * @param members the size of a group
 * @param groupsPerSlice how many whole groups a slice takes
 * @param slicesPerGroup into how many slices a very large group is cut; one of these two is 1
 * @param parts how many jobs share the paths of one simulated cell
 */
public record Layout(
    List<Integer> shared,
    long groups,
    long members,
    int groupsPerSlice,
    int slicesPerGroup,
    int parts,
    List<String> outputs) {
  private static final int MOST_CELLS_PER_JOB = 16_384;
  private static final int MOST_JOBS = 1 << 22;

  /** Batching stops short of leaving fewer jobs than this, so that all workers get some. */
  private static final int ENOUGH_JOBS = 128;

  private static final int MOST_PROGRAMMES_PER_JOB = 4096;

  public static Layout of(Sweep sweep) {
    Set<String> sharedKeys = new HashSet<>(Set.of(Validator.LABEL));
    for (Field field : sweep.model().shared()) {
      sharedKeys.add(field.name());
    }
    List<Integer> shared = new ArrayList<>();
    List<Dimension> dimensions = sweep.grid().dimensions();
    long members = 1;
    for (int d = 0; d < dimensions.size(); d++) {
      if (sharedKeys.containsAll(dimensions.get(d).keys())) {
        shared.add(d);
        members *= dimensions.get(d).size();
      }
    }
    long groups = sweep.grid().cells() / members;
    long batch =
        Math.max(Math.min(groups / ENOUGH_JOBS, sweep.model().batch()), ceilDiv(groups, MOST_JOBS));
    int groupsPerSlice = (int) Math.max(1, Math.min(batch, MOST_CELLS_PER_JOB / members));
    double wanted = Math.ceil(sweep.paths() / Solver.PATHS_PER_PART);
    int parts =
        (int) Math.max(1, Math.min(wanted, Math.floor((double) MOST_JOBS / sweep.grid().cells())));
    if (wanted > 1 && sharesPaths(sweep)) {
      parts = (int) wanted;
      groupsPerSlice =
          (int)
              Math.max(
                  1,
                  Math.min(
                      Math.max(batch, programmes(sweep, shared)),
                      MOST_PROGRAMMES_PER_JOB / members));
      if ((double) parts * groups / groupsPerSlice * ceilDiv(members, MOST_CELLS_PER_JOB)
          > 4.0 * MOST_JOBS) {
        throw new BadInputException(
            "so many cells of so many paths make more than "
                + 4 * MOST_JOBS
                + " jobs; ask for fewer paths");
      }
    } else if (parts > 1) {
      groupsPerSlice = 1;
    }
    return new Layout(
        List.copyOf(shared),
        groups,
        members,
        groupsPerSlice,
        Math.toIntExact(ceilDiv(members, MOST_CELLS_PER_JOB)),
        parts,
        sweep.outputs());
  }

  /**
   * Whether neighbouring cells that are simulated use the same paths, so that a job should take
   * many.
   */
  private static boolean sharesPaths(Sweep sweep) {
    return sweep.paths() > 0 && sweep.model().batch() > 1;
  }

  /** How many consecutive groups simulate the same claims. */
  private static long programmes(Sweep sweep, List<Integer> shared) {
    List<Dimension> dimensions = sweep.grid().dimensions();
    Type parameters = new Type.Group(sweep.model().parameters());
    Predicate<String> keepsPaths =
        key ->
            key.equals(Validator.LABEL)
                || sweep.model().shared().stream().anyMatch(field -> field.name().equals(key))
                || keepsPaths(parameters, key);
    long count = 1;
    for (int d = dimensions.size() - 1;
        d >= 0 && dimensions.get(d).keys().stream().allMatch(keepsPaths);
        d--) {
      count *= shared.contains(d) ? 1 : dimensions.get(d).size();
    }
    return count;
  }

  /** Whether a dotted key passes through a field that leaves the simulated claims as they are. */
  private static boolean keepsPaths(Type type, String key) {
    String[] steps = key.split("\\.", 2);
    if (type instanceof Type.Named named) {
      return steps.length > 1 && keepsPaths(named.item(), steps[1]);
    }
    return type instanceof Type.Group group
        && group.fields().stream()
            .filter(field -> field.name().equals(steps[0]))
            .anyMatch(
                field ->
                    field.is(Field.Trait.SAME_PATHS)
                        || (steps.length > 1 && keepsPaths(field.type(), steps[1])));
  }

  private static long ceilDiv(long dividend, long divisor) {
    return (dividend + divisor - 1) / divisor;
  }

  public long cells() {
    return groups * members;
  }

  public int slices() {
    return Math.toIntExact(ceilDiv(groups, groupsPerSlice) * slicesPerGroup);
  }

  public int jobs() {
    return slices() * parts;
  }

  /** The first position of a slice; for the slice after the last, the number of cells. */
  public long start(int slice) {
    return Math.min(
        cells(),
        (long) (slice / slicesPerGroup) * groupsPerSlice * members
            + slice % slicesPerGroup * ceilDiv(members, slicesPerGroup));
  }

  public int sizeOf(int slice) {
    return (int) (start(slice + 1) - start(slice));
  }

  public int sliceAt(long position) {
    return (int)
        (position / members / groupsPerSlice * slicesPerGroup
            + position % members / ceilDiv(members, slicesPerGroup));
  }

  public void write(DataOutputStream out) throws IOException {
    out.writeInt(shared.size());
    for (int dimension : shared) {
      out.writeInt(dimension);
    }
    out.writeLong(groups);
    out.writeLong(members);
    out.writeInt(groupsPerSlice);
    out.writeInt(slicesPerGroup);
    out.writeInt(parts);
    out.writeInt(outputs.size());
    for (String output : outputs) {
      out.writeUTF(output);
    }
  }

  public static Layout read(DataInputStream in) throws IOException {
    List<Integer> shared = new ArrayList<>();
    for (int left = in.readInt(); left > 0; left--) {
      shared.add(in.readInt());
    }
    long groups = in.readLong();
    long members = in.readLong();
    int groupsPerSlice = in.readInt();
    int slicesPerGroup = in.readInt();
    int parts = in.readInt();
    List<String> outputs = new ArrayList<>();
    for (int left = in.readInt(); left > 0; left--) {
      outputs.add(in.readUTF());
    }
    return new Layout(
        List.copyOf(shared),
        groups,
        members,
        groupsPerSlice,
        slicesPerGroup,
        parts,
        List.copyOf(outputs));
  }
}
