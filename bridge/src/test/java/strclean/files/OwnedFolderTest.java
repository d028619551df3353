package strclean.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.jimfs.Configuration;
import com.google.common.jimfs.Jimfs;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import strclean.source.InputException;

class OwnedFolderTest {
  private static final byte[] OLD = {'o'};
  private static final byte[] NEW = {'n'};

  private final Path root =
      Jimfs.newFileSystem(Configuration.unix().toBuilder().setMaxSize(1 << 20).build())
          .getPath("/out");

  private void change(Consumer<OwnedFolder> change) {
    OwnedFolder.prepare(root);
    try (OwnedFolder folder = new OwnedFolder(root, () -> {})) {
      change.accept(folder);
      folder.commit(Map.of());
    }
  }

  @Test
  void refusesAFolderWithTheUsersFiles() {
    Disk.write(root.resolve("notes.txt"), OLD);
    assertThatThrownBy(() -> OwnedFolder.prepare(root))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("did not write");
    assertThat(Disk.list(root)).hasSize(1);
  }

  @Test
  void refusesAFileInPlaceOfTheFolder() {
    Disk.write(root, OLD);
    assertThatThrownBy(() -> OwnedFolder.prepare(root))
        .hasMessageContaining("/out is not a folder");
  }

  @Test
  void replacesAndDeletesOnlyItsOwnFiles() {
    change(folder -> folder.put("results/ours", OLD));
    Disk.write(root.resolve("results/theirs"), OLD);
    assertThatThrownBy(() -> change(folder -> folder.put("results/theirs", NEW)))
        .hasMessageContaining("stays as it is");
    change(folder -> folder.drop(name -> true));
    assertThat(Disk.list(root.resolve("results"))).containsExactly(root.resolve("results/theirs"));
    assertThat(root.resolve("results/theirs")).hasBinaryContent(OLD);
  }

  @Test
  void aManifestCannotClaimFilesOutside() throws IOException {
    Disk.write(root.resolveSibling("mine/file"), OLD);
    Disk.write(
        root.resolve(".strclean-files"),
        "{\"format\": 1, \"notes\": {}, \"files\": [\"../mine/file\", \"/mine/file\", \"link/file\"]}"
            .getBytes(StandardCharsets.UTF_8));
    Files.createSymbolicLink(root.resolve("link"), root.resolveSibling("mine"));
    change(folder -> folder.drop(name -> true));
    assertThat(root.resolveSibling("mine/file")).exists();
  }

  @Test
  void aFullDiskLeavesEarlierFilesWhole() {
    change(folder -> List.of("a", "b").forEach(name -> folder.put(name, OLD)));
    assertThatThrownBy(
            () ->
                change(
                    folder -> {
                      folder.drop(name -> true);
                      folder.put("a", NEW);
                      folder.put("large", new byte[2 << 20]);
                    }))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("cannot write /out/large");
    assertThat(root.resolve("a")).hasBinaryContent(OLD);
    assertThat(root.resolve("b")).hasBinaryContent(OLD);
    assertThat(Disk.list(root)).noneMatch(file -> file.toString().endsWith("draft"));
  }

  @Test
  void aSecondRunWaitsForTheFirst(@TempDir Path real) {
    CompletableFuture<Boolean> waiting = new CompletableFuture<>();
    CompletableFuture<String> second;
    try (OwnedFolder first = new OwnedFolder(real, () -> {})) {
      second =
          CompletableFuture.supplyAsync(
              () -> {
                try (OwnedFolder folder = new OwnedFolder(real, () -> waiting.complete(true))) {
                  waiting.complete(false);
                  return folder.note("by");
                }
              });
      assertThat(waiting.join()).isTrue();
      first.commit(Map.of("by", "first"));
    }
    assertThat(second.join()).isEqualTo("first");
  }
}
