package strclean.pipeline;

import java.nio.file.Path;
import strclean.frontend.CompilerOptions;

/** A C file, and how to preprocess it. */
public record Source(Path file, CompilerOptions options) {}
