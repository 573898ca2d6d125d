package org.ruingrid.protocol;

import akka.actor.ExtendedActorSystem;
import akka.actor.typed.ActorRefResolver;
import akka.actor.typed.javadsl.Adapter;
import akka.serialization.SerializerWithStringManifest;
import com.google.protobuf.InvalidProtocolBufferException;
import com.google.protobuf.UnsafeByteOperations;
import java.io.NotSerializableException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.ruingrid.protocol.wire.Wire;
import org.ruingrid.sweep.job.Tally;

/**
 * Turns the messages into Protobuf and back. Actors use plain records, so a run in one process
 * loads none of this.
 */
public final class WireSerializer extends SerializerWithStringManifest {
  private static final int IDENTIFIER = 7701;
  private static final String TO_COORDINATOR = "c";
  private static final String TO_WORKER = "w";

  private final ExtendedActorSystem system;

  public WireSerializer(ExtendedActorSystem system) {
    this.system = system;
  }

  @Override
  public int identifier() {
    return IDENTIFIER;
  }

  @Override
  public String manifest(Object message) {
    return message instanceof ToCoordinator ? TO_COORDINATOR : TO_WORKER;
  }

  @Override
  public byte[] toBinary(Object message) {
    return message instanceof ToCoordinator up
        ? encode(up).toByteArray()
        : encode((ToWorker) message).toByteArray();
  }

  @Override
  public Object fromBinary(byte[] bytes, String manifest) throws NotSerializableException {
    try {
      return manifest.equals(TO_COORDINATOR)
          ? decode(Wire.ToCoordinator.parseFrom(bytes))
          : decode(Wire.ToWorker.parseFrom(bytes));
    } catch (InvalidProtocolBufferException e) {
      throw new NotSerializableException(e.getMessage());
    }
  }

  private ActorRefResolver resolver() {
    return ActorRefResolver.get(Adapter.toTyped(system));
  }

  private Wire.ToCoordinator encode(ToCoordinator message) {
    Wire.ToCoordinator.Builder out = Wire.ToCoordinator.newBuilder();
    if (message instanceof ToCoordinator.Heartbeat beat) {
      out.setHeartbeat(
          Wire.Heartbeat.newBuilder()
              .setWorker(beat.worker())
              .setReplyTo(resolver().toSerializationFormat(beat.replyTo()))
              .setVersion(beat.version())
              .setThreads(beat.threads())
              .setBusy(beat.busy())
              .setCapacity(beat.capacity())
              .setLastPulse(beat.lastPulse())
              .addAllHeld(encode(beat.held())));
    } else if (message instanceof ToCoordinator.Result result) {
      Tally tally = result.tally();
      out.setResult(
          Wire.Result.newBuilder()
              .setWorker(result.worker())
              .setSweep(result.job().sweep())
              .setJob(result.job().job())
              .setCells(tally.cells())
              .setInexact(tally.inexact())
              .setUndefined(tally.undefined())
              .setFailed(tally.failed())
              .setNanos(result.nanos())
              .setPiece(encode(result.piece())));
    } else if (message instanceof ToCoordinator.Fetch fetch) {
      out.setFetch(
          Wire.Fetch.newBuilder()
              .setWorker(fetch.worker())
              .setSweep(fetch.sweep())
              .setOffset(fetch.offset()));
    } else if (message instanceof ToCoordinator.Trouble trouble) {
      out.setTrouble(
          Wire.Trouble.newBuilder()
              .setWorker(trouble.worker())
              .setSweep(trouble.job().sweep())
              .setJob(trouble.job().job())
              .setCause(trouble.cause()));
    } else {
      out.setGoodbye(message.worker());
    }
    return out.build();
  }

  private static Wire.ToWorker encode(ToWorker message) {
    Wire.ToWorker.Builder out = Wire.ToWorker.newBuilder();
    if (message instanceof ToWorker.Grant grant) {
      out.setGrant(
          Wire.Grant.newBuilder()
              .addAllJobs(encode(grant.jobs()))
              .setCellMillis(grant.cellTime().toMillis()));
    } else if (message instanceof ToWorker.Release release) {
      out.setRelease(Wire.Release.newBuilder().addAllJobs(encode(release.jobs())));
    } else if (message instanceof ToWorker.SweepPiece piece) {
      out.setSweepPiece(
          Wire.SweepPiece.newBuilder().setSweep(piece.sweep()).setPiece(encode(piece.piece())));
    } else if (message instanceof ToWorker.Pulse pulse) {
      out.setPulse(pulse.number());
    } else {
      out.setDismissal(((ToWorker.Dismissal) message).reason());
    }
    return out.build();
  }

  private static Wire.Piece encode(Piece piece) {
    return Wire.Piece.newBuilder()
        .setOffset(piece.offset())
        .setTotal(piece.total())
        .setData(UnsafeByteOperations.unsafeWrap(piece.data()))
        .build();
  }

  /** Runs of jobs from one sweep share its id, and the order is kept. */
  private static List<Wire.Jobs> encode(List<JobId> jobs) {
    List<Wire.Jobs.Builder> runs = new ArrayList<>();
    for (JobId job : jobs) {
      if (runs.isEmpty() || !runs.get(runs.size() - 1).getSweep().equals(job.sweep())) {
        runs.add(Wire.Jobs.newBuilder().setSweep(job.sweep()));
      }
      runs.get(runs.size() - 1).addJobs(job.job());
    }
    return runs.stream().map(Wire.Jobs.Builder::build).toList();
  }

  private ToCoordinator decode(Wire.ToCoordinator in) throws NotSerializableException {
    Wire.Heartbeat beat = in.getHeartbeat();
    Wire.Result result = in.getResult();
    return switch (in.getKindCase()) {
      case HEARTBEAT ->
          new ToCoordinator.Heartbeat(
              beat.getWorker(),
              resolver().resolveActorRef(beat.getReplyTo()),
              beat.getVersion(),
              beat.getThreads(),
              beat.getBusy(),
              beat.getCapacity(),
              beat.getLastPulse(),
              decode(beat.getHeldList()));
      case RESULT ->
          new ToCoordinator.Result(
              result.getWorker(),
              new JobId(result.getSweep(), result.getJob()),
              new Tally(
                  result.getCells(),
                  result.getInexact(),
                  result.getUndefined(),
                  result.getFailed()),
              result.getNanos(),
              decode(result.getPiece()));
      case FETCH ->
          new ToCoordinator.Fetch(
              in.getFetch().getWorker(), in.getFetch().getSweep(), in.getFetch().getOffset());
      case TROUBLE ->
          new ToCoordinator.Trouble(
              in.getTrouble().getWorker(),
              new JobId(in.getTrouble().getSweep(), in.getTrouble().getJob()),
              in.getTrouble().getCause());
      case GOODBYE -> new ToCoordinator.Goodbye(in.getGoodbye());
      case KIND_NOT_SET -> throw new NotSerializableException("a message from a newer worker");
    };
  }

  private static ToWorker decode(Wire.ToWorker in) throws NotSerializableException {
    return switch (in.getKindCase()) {
      case GRANT ->
          new ToWorker.Grant(
              decode(in.getGrant().getJobsList()),
              Duration.ofMillis(in.getGrant().getCellMillis()));
      case RELEASE -> new ToWorker.Release(decode(in.getRelease().getJobsList()));
      case SWEEP_PIECE ->
          new ToWorker.SweepPiece(
              in.getSweepPiece().getSweep(), decode(in.getSweepPiece().getPiece()));
      case PULSE -> new ToWorker.Pulse(in.getPulse());
      case DISMISSAL -> new ToWorker.Dismissal(in.getDismissal());
      case KIND_NOT_SET -> throw new NotSerializableException("a message from a newer coordinator");
    };
  }

  private static Piece decode(Wire.Piece piece) {
    return new Piece(piece.getOffset(), piece.getTotal(), piece.getData().toByteArray());
  }

  private static List<JobId> decode(List<Wire.Jobs> runs) {
    List<JobId> jobs = new ArrayList<>();
    for (Wire.Jobs run : runs) {
      for (int job : run.getJobsList()) {
        jobs.add(new JobId(run.getSweep(), job));
      }
    }
    return jobs;
  }
}
