package concord.cli.internal.help;

import static java.util.stream.Collectors.joining;

import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.IHelpSectionRenderer;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;

/**
 * Orders a command's help: its purpose, its own options in groups, the common options, and
 * examples.
 */
public final class HelpLayout {
  private static final String OWN = "Options";
  private static final String COMMON = "Study, account and debugging";
  private static final int COMMAND_COLUMN = 16;
  private static final int OPTION_COLUMN = 26;

  private HelpLayout() {}

  /** Call it once the subcommands have been added. */
  public static void apply(CommandLine root, List<Task> tasks) {
    render(root, help -> overview(help.commandSpec(), tasks));
    root.getSubcommands()
        .values()
        .forEach(command -> render(command, help -> ofCommand(help.commandSpec())));
  }

  private static void render(CommandLine command, IHelpSectionRenderer whole) {
    command
        .getCommandSpec()
        .usageMessage()
        .sectionKeys(List.of("all"))
        .sectionMap(Map.of("all", whole));
  }

  private static String overview(CommandSpec root, List<Task> tasks) {
    HelpText text =
        new HelpText()
            .paragraph(root.usageMessage().description()[0])
            .paragraph("Usage: concord COMMAND [OPTIONS]");
    for (Task task : tasks) {
      text.paragraph(task.heading() + ":");
      for (Class<?> type : task.commands()) {
        CommandLine.Command command = type.getAnnotation(CommandLine.Command.class);
        text.entry("  " + command.name(), command.description()[0], COMMAND_COLUMN);
      }
    }
    addOptions(text, COMMON, root.options());
    return text.paragraph(notes(root)).toString();
  }

  private static String ofCommand(CommandSpec command) {
    HelpText text =
        new HelpText().paragraph(command.usageMessage().description()[0]).paragraph(usage(command));
    command
        .positionalParameters()
        .forEach(
            parameter ->
                text.entry("  " + parameter.paramLabel(), explanation(parameter), OPTION_COLUMN));
    if (!notes(command).isEmpty()) {
      text.paragraph(notes(command));
    }
    Map<String, List<OptionSpec>> groups = new LinkedHashMap<>();
    groups.put(OWN, new ArrayList<>());
    command.options().stream()
        .filter(option -> !option.inherited())
        .forEach(
            option ->
                groups.computeIfAbsent(groupOf(option), first -> new ArrayList<>()).add(option));
    groups.put(COMMON, command.options().stream().filter(OptionSpec::inherited).toList());
    groups.forEach((heading, options) -> addOptions(text, heading, options));
    String[] examples = command.userObject().getClass().getAnnotation(Examples.class).value();
    return text.paragraph(
            "Examples, to try in the folder that 'concord demo' makes:\n  "
                + String.join("\n  ", examples))
        .toString();
  }

  private static String usage(CommandSpec command) {
    return Stream.of(
            command.positionalParameters().stream().map(HelpLayout::inUsage),
            command.options().stream()
                .filter(OptionSpec::required)
                .map(option -> option.names()[0] + " " + option.paramLabel()),
            Stream.of("[OPTIONS]"))
        .flatMap(Function.identity())
        .collect(joining(" ", "Usage: concord " + command.name() + " ", ""));
  }

  private static String inUsage(PositionalParamSpec parameter) {
    String label = parameter.paramLabel() + (parameter.arity().isVariable() ? "..." : "");
    return parameter.arity().min() > 0 ? label : "[" + label + "]";
  }

  private static void addOptions(HelpText text, String heading, List<OptionSpec> options) {
    if (!options.isEmpty()) {
      text.paragraph(heading + ":");
    }
    for (OptionSpec option : options) {
      String value =
          option.arity().max() == 0
              ? ""
              : " " + option.paramLabel() + (option.splitRegex().isEmpty() ? "" : ",...");
      text.entry(
          "  " + String.join(", ", option.names()) + value, explanation(option), OPTION_COLUMN);
    }
  }

  private static String explanation(ArgSpec argument) {
    return String.join(" ", argument.description());
  }

  private static String notes(CommandSpec command) {
    return String.join("\n", command.usageMessage().footer());
  }

  private static String groupOf(OptionSpec option) {
    if (!(option.userObject() instanceof Field field)) {
      return OWN;
    }
    return Stream.of(
            field.getAnnotation(HelpGroup.class),
            field.getDeclaringClass().getAnnotation(HelpGroup.class))
        .filter(Objects::nonNull)
        .map(HelpGroup::value)
        .findFirst()
        .orElse(OWN);
  }
}
