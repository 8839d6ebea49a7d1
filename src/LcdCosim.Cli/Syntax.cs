using System.CommandLine;
using LcdCosim.Input;

namespace LcdCosim.Cli;

/// <summary>Options are read as text, then go through the same readers as a bench's values, with the option as their place.</summary>
internal static class Syntax
{
    public static Option<string> Value(this Command command, string name, string valueName, string description) =>
        Added(command, RequiringValue(new Option<string>(name) { HelpName = valueName, Description = description }));

    public static Option<string[]> Values(this Command command, string name, string valueName, string description)
    {
        var option = new Option<string[]>(name) { HelpName = valueName, Description = $"{description} May be repeated." };
        return Added(command, RequiringValue(option));
    }

    public static Option<bool> Flag(this Command command, string name, string description) =>
        Added(command, new Option<bool>(name) { Description = description, Arity = ArgumentArity.Zero });

    public static Argument<string> Operand(this Command command, string name, string description, bool isOptional = false)
    {
        var argument = new Argument<string>(name) { Description = description, Arity = new(isOptional ? 0 : 1, 1) };
        command.Add(argument);
        return argument;
    }

    public static string WithExample(string description, string example) => $"{description}\nExample: lcdcosim {example}";

    public static bool LooksLikeOption(string word) => word.StartsWith("--", StringComparison.Ordinal);

    public static Field? Field(this ParseResult parsed, Option<string> option) =>
        parsed.GetValue(option) is { } text ? new Scalar(new Place(option.Name), text) : null;

    /// <summary>The value of an option that makes no sense beside some others.</summary>
    public static Field? Alone(this ParseResult parsed, Option<string> option, params Option<string>[] rivals)
    {
        var field = parsed.Field(option);
        if (field is not null && Array.Find(rivals, rival => parsed.GetValue(rival) is not null) is { } given)
        {
            throw field.Place.Error($"This cannot be used with {given.Name}.", "Leave one of them out.");
        }

        return field;
    }

    /// <summary>Each NAME=VALUE of a repeated option.</summary>
    public static IReadOnlyList<Entry> Pairs(this ParseResult parsed, Option<string[]> option) =>
        [.. (parsed.GetValue(option) ?? []).Select(text => Pair(option, text))];

    /// <summary>The same as a map, in which a later value replaces an earlier one.</summary>
    public static FieldMap Map(this ParseResult parsed, Option<string[]> option) =>
        parsed.Pairs(option).Aggregate(new FieldMap(new Place(option.Name), []), (map, entry) => map.With(entry));

    private static Entry Pair(Option option, string text)
    {
        var place = new Place($"{option.Name} {text}");
        if (text.Split('=', 2) is not [{ Length: > 0 } name, { Length: > 0 } value])
        {
            throw place.Error("This is not a name and a value.", $"Write {option.Name} {option.HelpName}.");
        }

        return new Entry(name.Trim(), value, place);
    }

    /// <summary>Refuses an option without its value, for which the parser would take the next option.</summary>
    private static Option<T> RequiringValue<T>(Option<T> option)
    {
        option.Validators.Add(given =>
        {
            if (given.Tokens.Any(token => token.Value.Length == 0 || LooksLikeOption(token.Value)))
            {
                given.AddError($"{option.Name} lacks its value: write {option.Name} {option.HelpName}.");
            }
        });
        return option;
    }

    private static T Added<T>(Command command, T option)
        where T : Option
    {
        command.Add(option);
        return option;
    }
}
