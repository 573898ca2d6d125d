package org.ruingrid.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.fabric8.kubernetes.api.model.PodSpec;
import io.fabric8.kubernetes.api.model.apps.Deployment;
import io.fabric8.kubernetes.api.model.batch.v1.Job;
import io.zonky.test.db.postgres.embedded.EmbeddedPostgres;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.ruingrid.sweep.Version;

/**
 * The manifests, with no Kubernetes: each pod is a JVM on a loopback address of its own, and finds
 * the others by DNS and Cluster Bootstrap.
 */
class DeployIT {
  private static final List<String> COORDINATORS = List.of("127.0.42.1", "127.0.42.2");
  private static final String WORKER = "127.0.42.10";

  @TempDir static Path copy;
  @TempDir Path folder;

  @BeforeAll
  static void makeSecrets() throws Exception {
    Launched.assume(
        Launched.onPath("kubectl").isPresent() && System.getProperty("os.name").equals("Linux"),
        "the tests of the manifests need Linux, and kubectl to render them");
    Launched.tool("cp", "-r", "../deploy/.", copy);
    Launched.tool("rm", "-rf", copy.resolve("base/secrets"), copy.resolve("postgresql/secrets"));
    Launched.tool(copy.resolve("make-secrets"));
  }

  private static PodSpec pod(Manifests manifests, String name) {
    return manifests.find(Deployment.class, name).getSpec().getTemplate().getSpec();
  }

  private static void awaitProbes(PodSpec pod, String podIp) {
    var container = pod.getContainers().get(0);
    for (var probe :
        List.of(
            container.getStartupProbe(),
            container.getLivenessProbe(),
            container.getReadinessProbe())) {
      int port =
          container.getPorts().stream()
              .filter(each -> each.getName().equals(probe.getHttpGet().getPort().getStrVal()))
              .findFirst()
              .orElseThrow()
              .getContainerPort();
      Web.eventually(podIp + probe.getHttpGet().getPath())
          .until(
              () ->
                  new Web("http://" + podIp + ":" + port).status(probe.getHttpGet().getPath())
                      == 200);
    }
  }

  private static Job jobOf(Manifests manifests) {
    return manifests.resources().stream()
        .filter(Job.class::isInstance)
        .map(Job.class::cast)
        .findFirst()
        .orElseThrow();
  }

  @Test
  void anEditedJobHasANewName() throws Exception {
    Launched.tool("cp", "-r", copy.resolve("job"), folder);
    Set<String> names = new HashSet<>();
    for (String file : List.of("sweep.yaml", "job.yaml", "kustomization.yaml")) {
      names.add(jobOf(Manifests.render(folder.resolve("job"))).getMetadata().getName());
      Files.writeString(
          folder.resolve("job").resolve(file), "# edited\n", StandardOpenOption.APPEND);
    }
    names.add(jobOf(Manifests.render(folder.resolve("job"))).getMetadata().getName());
    assertThat(names).hasSize(4);
  }

  @Test
  void theOtherOverlaysRender() throws Exception {
    assertThat(Manifests.render(copy.resolve("files")).resources()).hasSize(3);
    assertThat(Launched.tool("kubectl", "kustomize", copy.resolve("keda")))
        .contains("kind: ScaledObject", "minReplicaCount: 0")
        .doesNotContain("replicas: 2");
  }

  @Test
  void strictParsingFindsAMisspeltField() {
    assertThatThrownBy(
            () ->
                Manifests.parseStrictly(
                    "apiVersion: v1\n"
                        + "kind: Service\n"
                        + "metadata: {name: a}\n"
                        + "spec: {ports: [{prot: 1}]}"))
        .hasMessageContaining("prot");
  }

  @ParameterizedTest
  @ValueSource(strings = {"base", "postgresql"})
  @Tag("long")
  void theJobGetsItsTableOverTlsFromAGridThatFormedByBootstrap(String overlay) throws Exception {
    Manifests manifests = Manifests.render(copy.resolve(overlay), copy.resolve("job"));
    PodSpec coordinator = pod(manifests, "ruingrid-coordinator");
    PodSpec worker = pod(manifests, "ruingrid-worker");
    PodSpec job = jobOf(manifests).getSpec().getTemplate().getSpec();
    for (PodSpec pod : List.of(coordinator, worker, job)) {
      assertThat(pod.getSecurityContext().getRunAsNonRoot()).isTrue();
      assertThat(pod.getContainers().get(0).getImage()).isEqualTo("ruingrid:" + Version.CURRENT);
    }
    List<String> addresses =
        COORDINATORS.subList(
            0, manifests.find(Deployment.class, "ruingrid-coordinator").getSpec().getReplicas());
    String headless =
        manifests
            .find(io.fabric8.kubernetes.api.model.Service.class, "ruingrid-coordinators")
            .getMetadata()
            .getName();
    List<Launched> pods = new ArrayList<>();
    try (LoopbackDns dns =
            new LoopbackDns(
                headless + "." + Manifests.NAMESPACE + ".svc.cluster.local", addresses);
        EmbeddedPostgres database = addresses.size() > 1 ? EmbeddedPostgres.start() : null) {
      Map<String, String> moved =
          database == null
              ? Map.of()
              : Map.of("ruingrid-database:5432", "127.0.0.1:" + database.getPort());
      for (String address : addresses) {
        pods.add(manifests.start(coordinator, address, folder.resolve(address), List.of(), moved));
        awaitProbes(coordinator, address);
      }
      pods.add(
          manifests.start(
              worker,
              WORKER,
              folder.resolve(WORKER),
              List.of("-Dakka.io.dns.async-dns.nameservers=" + dns.address()),
              moved));
      awaitProbes(worker, WORKER);
      String leader = addresses.get(addresses.size() - 1);
      List<String> hosts =
          List.of(
              "-Djdk.net.hosts.file="
                  + Files.writeString(folder.resolve("hosts"), leader + " ruingrid-api\n"));
      String password = new String(manifests.secret("ruingrid-worker", "password"), UTF_8);
      if (addresses.size() > 1) {
        Launched relayed =
            manifests.start(job, "127.0.42.20", folder.resolve("relayed"), hosts, moved);
        pods.add(relayed);
        assertThat(relayed.exitCode()).as(relayed.log()).isZero();
        assertThat(new Web("http://" + leader + ":8558").status("/ready")).isNotEqualTo(200);
        pods.get(0).close();
        new Web("http://" + leader + ":8558").awaitReady();
        awaitProbes(coordinator, leader);
      } else {
        refusesStrangers(leader, password, hosts);
      }
      Launched submit = manifests.start(job, "127.0.42.20", folder.resolve("job"), hosts, moved);
      pods.add(submit);
      assertThat(submit.exitCode()).as(submit.log()).isZero();
      assertThat(folder.resolve("job/results/table.csv"))
          .hasContent(Commands.table(copy.resolve("job/sweep.yaml"), folder));
      for (Launched pod : pods) {
        assertThat(pod.log())
            .doesNotContain(
                new String(manifests.secret("ruingrid-client", "token"), UTF_8), password);
      }
    } finally {
      pods.forEach(Launched::close);
    }
  }

  /**
   * A worker that trusts the cluster but has a key of its own, and a client with the wrong token.
   */
  private void refusesStrangers(String leader, String password, List<String> hosts)
      throws Exception {
    Path keys = folder.resolve("stranger.p12");
    Launched.tool(
        Path.of(System.getProperty("java.home"), "bin", "keytool"),
        "-genkeypair",
        "-keystore",
        keys,
        "-storepass",
        password,
        "-dname",
        "CN=ruingrid-worker",
        "-keyalg",
        "EC");
    try (Launched stranger =
            new Launched(
                folder,
                List.of(),
                List.of("-Dorg.slf4j.simpleLogger.defaultLogLevel=warn"),
                Map.of("RUINGRID_TLS_PASSWORD", password),
                "worker",
                "--join",
                leader,
                "--node-keystore",
                keys,
                "--node-truststore",
                copy.resolve("base/secrets/truststore.p12"));
        Launched client =
            new Launched(
                folder,
                List.of(),
                hosts,
                Map.of("RUINGRID_TOKEN", "guess"),
                "list",
                "--server",
                "https://ruingrid-api:8080",
                "--ca-cert",
                copy.resolve("base/secrets/ca.pem"))) {
      assertThat(client.exitCode()).isEqualTo(2);
      assertThat(client.log()).contains("wants its token");
      Web.eventually("a failed join")
          .until(() -> stranger.log().contains("Couldn't join seed nodes"));
      assertThat(new Web("http://" + leader + ":8558").json("/cluster/members").path("members"))
          .hasSize(2);
    }
  }
}
