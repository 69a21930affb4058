package sfpdeblur.cli;

import java.io.IOException;
import java.io.InputStream;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.Collections;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.PositionalParamSpec;
import picocli.CommandLine.ParseResult;
import sfpdeblur.commands.Commands;
import sfpdeblur.io.files.AtomicFile;
import sfpdeblur.support.BadInputException;

/** Copies the plugin out of the standalone jar, with those of its host's libraries that plain ImageJ lacks. */
final class Installer {
    static final String NAME = "install";

    private static final String PLUGIN = "SFP_Deblur.jar";
    private static final String PACKED = "META-INF/install/";
    private static final String LIBRARIES = PACKED + "jars/";

    private Installer() {}

    static CommandSpec spec() {
        CommandSpec spec = Arguments.spec(NAME, "Put the plugin into a Fiji or ImageJ folder, or update it there.");
        spec.usageMessage().customSynopsis(spec.name() + " FOLDER");
        return spec.addPositional(PositionalParamSpec.builder()
                .index("0")
                .arity("0..1")
                .required(false)
                .type(String.class)
                .paramLabel("FOLDER")
                .description("The folder that holds plugins/, such as Fiji.app.")
                .build());
    }

    static void run(String[] args, Terminal terminal) {
        ParseResult parsed = Arguments.parse(spec(), args);
        String folder = parsed.matchedPositionalValue(0, "");
        if (parsed.isUsageHelpRequested()) {
            terminal.print(Arguments.help(spec()));
        } else if (parsed.isVersionHelpRequested()) {
            terminal.print(Commands.product());
        } else if (folder.isEmpty()) {
            throw new BadInputException("FOLDER is missing: name Fiji's or ImageJ's folder, which holds plugins/.");
        } else {
            install(ownJar(), Paths.get(folder), terminal);
        }
    }

    static void install(Path standalone, Path folder, Terminal terminal) {
        if (!Files.isDirectory(folder)) {
            throw new BadInputException(folder + " is not a folder: name Fiji's or ImageJ's, which holds plugins/.");
        }
        if (!Files.isRegularFile(standalone)) {
            throw new BadInputException("Only the packaged jar can install: run ./sfp-deblur install.");
        }
        Path home = folder.toAbsolutePath().normalize();
        if (home.endsWith("plugins")) {
            home = home.resolveSibling("");
        }
        Path plugins = home.resolve("plugins");
        boolean recognised = Files.isDirectory(plugins) || Files.exists(home.resolve("ij.jar"));
        try (ZipFile jar = new ZipFile(standalone.toFile())) {
            ZipEntry plugin = jar.getEntry(PACKED + PLUGIN);
            if (plugin == null) {
                throw new BadInputException(standalone + " cannot install: use sfp-deblur.jar.");
            }
            for (ZipEntry entry : Collections.list(jar.entries())) {
                String name = entry.getName().substring(entry.getName().lastIndexOf('/') + 1);
                if (entry.getName().startsWith(LIBRARIES) && !entry.isDirectory() && !hasLibrary(home, name)) {
                    copy(jar, entry, plugins.resolve("jars").resolve(name), terminal);
                }
            }
            copy(jar, plugin, plugins.resolve(PLUGIN), terminal);
        } catch (IOException e) {
            throw new BadInputException("Cannot install into " + home + " (" + e + "): check its permissions.", e);
        }
        if (!recognised) {
            terminal.warn(home + " had no plugins folder: check that it is where Fiji or ImageJ is.");
        }
        terminal.note("Restart Fiji or ImageJ, and look under Plugins > SFP Deblur.");
    }

    /** A second version of a library beside the host's own would break the host, so any version counts. */
    private static boolean hasLibrary(Path home, String name) throws IOException {
        Pattern anyVersion = Pattern.compile(Pattern.quote(name.replaceFirst("-\\d.*", "")) + "(-\\d.*)?\\.jar");
        for (Path folder : new Path[] {home.resolve("jars"), home.resolve("plugins")}) {
            if (Files.isDirectory(folder)) {
                try (Stream<Path> files = Files.walk(folder.toRealPath(), 2)) {
                    if (files.anyMatch(file -> anyVersion
                            .matcher(String.valueOf(file.getFileName()))
                            .matches())) {
                        return true;
                    }
                }
            }
        }
        return false;
    }

    private static void copy(ZipFile jar, ZipEntry entry, Path target, Terminal terminal) throws IOException {
        Files.createDirectories(target.getParent());
        try (InputStream in = jar.getInputStream(entry)) {
            AtomicFile.write(target, true, out -> {
                byte[] buffer = new byte[1 << 16];
                for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
                    out.write(buffer, 0, count);
                }
            });
        }
        terminal.note("Installed " + target);
    }

    private static Path ownJar() {
        try {
            return Paths.get(Installer.class
                    .getProtectionDomain()
                    .getCodeSource()
                    .getLocation()
                    .toURI());
        } catch (URISyntaxException e) {
            throw new IllegalStateException(e);
        }
    }
}
