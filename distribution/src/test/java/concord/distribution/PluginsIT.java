package concord.distribution;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import aQute.bnd.osgi.Builder;
import concord.common.internal.io.Disk;
import concord.testing.internal.PseudoTerminal;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Real bundles, built by bnd, in the real Felix. */
class PluginsIT {
  @TempDir Path folder;
  private Path plugins;
  private Cli concord;

  @BeforeEach
  void begin() throws IOException {
    plugins = Files.createDirectory(folder.resolve("plugins"));
    concord = new Cli(folder.resolve("study"));
  }

  @Test
  void loadsTheExampleFromAFolderButNeverFromAStudy() throws IOException {
    Path example =
        Disk.list(Cli.CHECKOUT.resolve("plugins/example/target")).stream()
            .filter(file -> file.toString().endsWith(".jar"))
            .findFirst()
            .orElseThrow();
    Files.copy(example, plugins.resolve("example.jar"));
    concord.withStudy("");
    Files.copy(
        example, Files.createDirectory(folder.resolve("study/plugins")).resolve("example.jar"));
    Path log = Files.writeString(folder.resolve("log.txt"), "T=33.5 OK\n");

    assertThat(concord.ok("decode", "--plugins", plugins, "--driver", "thermometer", log).rows())
        .containsExactly(",,temperature,33.5,Cel,good,");
    assertThat(concord.refused("decode", "--driver", "thermometer", log))
        .contains("no driver 'thermometer'");
  }

  @Test
  void eachBrokenBundleIsNamedAndTheRestStillLoad() throws Exception {
    Files.writeString(plugins.resolve("garbage.jar"), "not a jar");
    bundle("needy", "org.absent.library,*");
    bundle("faulty", "*");

    Cli.Result listing = concord.ok("plugins", "--plugins", plugins);

    assertThat(listing.out())
        .containsPattern("garbage.jar +FAILED +it cannot be read as a bundle")
        .containsPattern("needy 1.0.0 +FAILED +it needs the package org.absent.library")
        .containsPattern("faulty 1.0.0 +FAILED .*no licence file")
        .containsPattern("concord-masimo \\S+ +active");
  }

  @Test
  void aDeviceWhosePluginFailedIsStillJournalled() throws Exception {
    bundle("faulty", "*");
    try (PseudoTerminal x = new PseudoTerminal(folder.resolve("x"));
        PseudoTerminal rad8 = new PseudoTerminal(folder.resolve("rad8"))) {
      concord.withStudy(
          "[devices.x]\ndriver = 'faulty'\nport = '../x'\n[devices.rad8]\ndriver = 'masimo'\nport = '../rad8'\n",
          "S1");
      try (Cli.Launched record =
          concord.launch("record", "--subject", "S1", "--plugins", plugins)) {
        record.await("Recording S1");
        x.send("unknown bytes");
        rad8.send("01/15/25 09:00:00 SPO2=094% BPM=060 EXC=800\r\n");

        assertThat(record.signal("INT")).isEqualTo(1);
        assertThat(record.output()).contains("The plugin faulty 1.0.0", "raw bytes only");
      }
    }

    assertThat(concord.sql("SELECT value FROM samples WHERE channel = 'spo2'"))
        .containsExactly("94");
    assertThat(Disk.list(folder.resolve("study/recordings")).get(0).resolve("x.journal"))
        .content(ISO_8859_1)
        .contains("unknown bytes");
  }

  private void bundle(String name, String imports) throws Exception {
    try (Builder bnd = new Builder()) {
      bnd.addClasspath(Cli.CHECKOUT.resolve("distribution/target/test-classes").toFile());
      bnd.addClasspath(Cli.HOME.resolve("lib/concord-api.jar").toFile());
      bnd.setProperty("Bundle-SymbolicName", name);
      bnd.setProperty("Bundle-Version", "1.0.0");
      bnd.setProperty("Private-Package", "concord.distribution.faulty");
      bnd.setProperty("Import-Package", imports);
      bnd.build().write(plugins.resolve(name + ".jar").toFile());
    }
  }
}
