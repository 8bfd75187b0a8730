package io.driftbound.spark.internal;

import java.io.File;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** A standalone Spark master and two workers, each its own process, listening only on loopback. */
final class LoopbackCluster implements AutoCloseable {
  /** What the embedded engine's folder holds for Driftbound's sake, and a real Spark does not. */
  private static final String OURS = "(ejml|fastcsv|commons-rng|jspecify|auto-service).*";

  private static final long PATIENCE_SECONDS = 240;

  private final Path home;
  private final String master;
  private final List<Process> processes = new ArrayList<>();
  private final List<Process> workers = new ArrayList<>();

  /** Lays out a Spark home from the jars that Maven fetched. */
  LoopbackCluster(Path home) throws IOException {
    this.home = home;
    Path jars = Files.createDirectories(home.resolve("jars"));
    Files.createFile(home.resolve("RELEASE"));
    for (String folder : List.of("target/lib", "target/cluster-lib")) {
      try (Stream<Path> files = Files.list(Path.of(folder))) {
        for (Path jar :
            files.filter(file -> !file.getFileName().toString().matches(OURS)).toList()) {
          Files.createSymbolicLink(jars.resolve(jar.getFileName()), jar.toAbsolutePath());
        }
      }
    }
    try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      master = "spark://127.0.0.1:" + free.getLocalPort();
    }
  }

  void start() throws IOException, InterruptedException {
    String port = master.substring(master.lastIndexOf(':') + 1);
    awaitLog(
        "master",
        java(
            "master",
            "org.apache.spark.deploy.master.Master",
            "--host",
            "127.0.0.1",
            "--port",
            port,
            "--webui-port",
            "0"),
        "ALIVE");
    for (String name : List.of("worker0", "worker1")) {
      workers.add(
          java(
              name,
              "org.apache.spark.deploy.worker.Worker",
              "--host",
              "127.0.0.1",
              "--webui-port",
              "0",
              "--cores",
              "1",
              "--memory",
              "1g",
              "--work-dir",
              home.resolve(name).toString(),
              master));
    }
    for (int w = 0; w < workers.size(); w++) {
      awaitLog("worker" + w, workers.get(w), "Successfully registered");
    }
  }

  /** Submits the Driftbound jar, which waits for both executors before it starts. */
  Process submit(String name, String... arguments) throws IOException {
    List<String> command =
        new ArrayList<>(List.of("--master", master, "--total-executor-cores", "2"));
    for (String property :
        List.of(
            "driver.host=127.0.0.1",
            "driver.bindAddress=127.0.0.1",
            "ui.enabled=false",
            "scheduler.minRegisteredResourcesRatio=1",
            "scheduler.maxRegisteredResourcesWaitingTime=200s",
            "locality.wait=0",
            "shuffle.io.maxRetries=0",
            "executor.memory=600m")) {
      command.addAll(List.of("--conf", "spark." + property));
    }
    command.add(Path.of("target/driftbound-submit.jar").toAbsolutePath().toString());
    command.addAll(List.of(arguments));
    return java(name, "org.apache.spark.deploy.SparkSubmit", command.toArray(String[]::new));
  }

  private Process java(String name, String mainClass, String... arguments) throws IOException {
    List<String> command =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "@" + Path.of("src/main/config/jvm.options").toAbsolutePath(),
                "--add-modules=jdk.incubator.vector",
                "-XX:+UseSerialGC",
                "-Xms300m",
                "-Xmx700m",
                "-Dspark.master.rest.enabled=false",
                "-Dspark.local.dir=" + home.resolve("scratch"),
                "-cp",
                home.resolve("jars") + File.separator + "*",
                mainClass));
    command.addAll(List.of(arguments));
    ProcessBuilder builder =
        new ProcessBuilder(command)
            .directory(home.toFile())
            .redirectErrorStream(true)
            .redirectOutput(home.resolve(name + ".log").toFile());
    builder
        .environment()
        .putAll(
            Map.of(
                "SPARK_HOME",
                home.toString(),
                "SPARK_SCALA_VERSION",
                "2.13",
                "SPARK_LOCAL_IP",
                "127.0.0.1",
                "SPARK_LOCAL_HOSTNAME",
                "127.0.0.1",
                "JAVA_HOME",
                System.getProperty("java.home")));
    Process process = builder.start();
    processes.add(process);
    return process;
  }

  String log(String name) throws IOException {
    return Files.readString(home.resolve(name + ".log"), StandardCharsets.ISO_8859_1);
  }

  void awaitLog(String name, Process process, String text)
      throws IOException, InterruptedException {
    for (long waited = 0; !log(name).contains(text); waited += 20) {
      if (!process.isAlive() || waited > 1000 * PATIENCE_SECONDS) {
        throw new AssertionError(name + " never logged '" + text + "':\n" + log(name));
      }
      Thread.sleep(20);
    }
  }

  int awaitExit(Process process) throws InterruptedException {
    return process.waitFor(PATIENCE_SECONDS, TimeUnit.SECONDS) ? process.exitValue() : -1;
  }

  /** Ends a worker and its executor with no warning to either. */
  void killWorker() {
    kill(workers.get(0));
  }

  private static void kill(Process process) {
    List<ProcessHandle> children = process.descendants().toList();
    process.destroyForcibly().onExit().join();
    children.forEach(ProcessHandle::destroyForcibly);
  }

  @Override
  public void close() {
    processes.forEach(LoopbackCluster::kill);
  }
}
