package sfpdeblur.cli;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Help;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.UnmatchedArgumentException;
import sfpdeblur.commands.Commands;
import sfpdeblur.commands.DeblurCommand;
import sfpdeblur.commands.FolderCommand;
import sfpdeblur.commands.SfpCommand;
import sfpdeblur.commands.options.Option;
import sfpdeblur.support.BadInputException;
import sfpdeblur.support.Internal;

/** Turns a command's options into flags. Picocli splits the line and lays out help; each option reads its own value. */
@Internal
public final class Arguments {
    private static final int HELP_WIDTH = 100;

    static {
        // Values stay text, so picocli need not load its converters, or look for Groovy.
        System.setProperty("picocli.converters.excludes", ".*");
        System.setProperty("picocli.disable.closures", "true");
    }

    private Arguments() {}

    /** Returns the {@code deblur} command with the options that follow its name on a command line, not yet run. */
    public static DeblurCommand deblur(String... args) {
        DeblurCommand command = new DeblurCommand();
        if (apply(command, args) != null) {
            throw new BadInputException("For the options, run sfp-deblur deblur --help.");
        }
        return command;
    }

    static SfpCommand command(String name) {
        for (SfpCommand command : commands()) {
            if (command.name().equals(name)) {
                return command;
            }
        }
        throw new BadInputException("Unknown command '" + name + "': use " + commandNames() + ".");
    }

    static String commandNames() {
        StringBuilder names = new StringBuilder();
        for (SfpCommand command : commands()) {
            names.append(command.name()).append(", ");
        }
        return names + "or " + Installer.NAME;
    }

    /** Sets the command's options. Returns the help or the version instead, if the line asks for one. */
    static @Nullable String apply(SfpCommand command, String[] args) {
        Map<Option, ArgSpec> specs = new LinkedHashMap<>();
        ParseResult parsed = parse(describe(command, specs, false), args);
        if (parsed.isUsageHelpRequested()) {
            return help(describe(command, specs, true));
        }
        if (parsed.isVersionHelpRequested()) {
            return Commands.product();
        }
        for (Map.Entry<Option, ArgSpec> entry : specs.entrySet()) {
            Option option = entry.getKey();
            if (option.kind() != Option.Kind.FLAG) {
                entry.getValue().originalStringValues().forEach(option::set);
            } else if (Boolean.TRUE.equals(entry.getValue().getValue())) {
                option.set("true");
            }
        }
        return null;
    }

    static String overview() {
        CommandSpec root = spec("", "Restores blurred images by solving split feasibility problems.");
        for (SfpCommand command : commands()) {
            root.addSubcommand(command.name(), spec(command.name(), command.description()));
        }
        root.addSubcommand(Installer.NAME, Installer.spec());
        root.usageMessage()
                .customSynopsis("sfp-deblur COMMAND [OPTION]...")
                .footer(
                        "",
                        "Example: sfp-deblur deblur photo.png --psf motion --length 15 --angle 30 --output sharp.png",
                        "See sfp-deblur COMMAND --help for the options. JAVA_OPTS=-Xmx8g sets Java's memory.",
                        "Exit status: 0 for success, 1 for a failed run, 2 for bad usage or input.");
        return help(root);
    }

    /** Returns a command that so far takes only {@code --help} and {@code --version}. */
    static CommandSpec spec(String name, String description) {
        CommandSpec spec = CommandSpec.create().name(("sfp-deblur " + name).trim());
        spec.interpolateVariables(false);
        // A file's name may begin with @.
        spec.parser().expandAtFiles(false);
        spec.usageMessage().description(description).width(HELP_WIDTH).sortOptions(false);
        spec.addOption(OptionSpec.builder("-h", "--help")
                .usageHelp(true)
                .description("Show this help.")
                .build());
        spec.addOption(OptionSpec.builder("-V", "--version")
                .versionHelp(true)
                .description("Show the version.")
                .build());
        return spec;
    }

    static ParseResult parse(CommandSpec spec, String[] args) {
        String cure = "see " + spec.name() + " --help.";
        try {
            return new CommandLine(spec).parseArgs(args);
        } catch (UnmatchedArgumentException e) {
            List<String> near = e.getSuggestions();
            String word = e.getUnmatched().get(0);
            throw new BadInputException(
                    (e.isUnknownOption() ? "Unknown option '" : "Unexpected argument '") + word + "': "
                            + (near.isEmpty() || !e.isUnknownOption() ? "" : "try " + near.get(0) + ", or ") + cure,
                    e);
        } catch (ParameterException e) {
            throw new BadInputException(e.getMessage() + ": " + cure, e);
        }
    }

    static String help(CommandSpec spec) {
        return new CommandLine(spec).getUsageMessage(Help.Ansi.OFF).trim();
    }

    /** The folder command is {@code deblur} given a folder. */
    private static List<SfpCommand> commands() {
        List<SfpCommand> commands = new ArrayList<>(Commands.all());
        commands.removeIf(command -> command instanceof FolderCommand);
        return commands;
    }

    /** Help is made only when it is asked for, since it names the methods and so loads them all. */
    private static CommandSpec describe(SfpCommand command, Map<Option, ArgSpec> specs, boolean withHelp) {
        CommandSpec spec = spec(command.name(), command.description());
        for (Option option : command.options().all()) {
            String help = withHelp ? option.help() : "";
            ArgSpec arg;
            if (option.isArgument()) {
                int index = spec.positionalParameters().size();
                arg = PositionalParamSpec.builder()
                        .index(option.isRepeatable() ? index + "..*" : Integer.toString(index))
                        .arity(option.isRepeatable() ? "0..*" : "0..1")
                        .required(false)
                        .type(option.isRepeatable() ? String[].class : String.class)
                        .paramLabel(option.valueName())
                        .description(help)
                        .build();
            } else {
                arg = OptionSpec.builder("--" + option.name())
                        .type(option.kind() == Option.Kind.FLAG ? boolean.class : String.class)
                        .paramLabel(option.valueName())
                        .description(help)
                        .build();
            }
            spec.add(arg);
            specs.put(option, arg);
        }
        if (withHelp) {
            spec.usageMessage()
                    .customSynopsis(spec.name() + " " + command.synopsis() + " [OPTION]...")
                    .footer("", "Example: " + spec.name() + " " + command.example());
        }
        return spec;
    }
}
