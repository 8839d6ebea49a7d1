using System.Text.RegularExpressions;

namespace LcdCosim.Input;

/// <summary>Replaces <c>$name</c> and <c>${name}</c> by a parameter's value. <c>$$</c> is a dollar sign.</summary>
internal sealed partial class Parameters
{
    private readonly OrderedDictionary<string, Field> values = new(StringComparer.OrdinalIgnoreCase);
    private ExpandedSize written;

    /// <summary>The declared parameters with the user's overrides. Each may use those before it.</summary>
    public Parameters(FieldMap declared, FieldMap overrides)
    {
        RefuseUndeclared(declared, overrides);
        foreach (var entry in declared.Entries)
        {
            var value = overrides[entry.Key] ?? entry.Value;
            if (value is not Scalar && !value.Items.All(IsPlainValue))
            {
                throw value.Place.Error($"The parameter '{entry.Key}' is nested.", "Give one value, or a list of plain values.");
            }

            values[entry.Key] = Apply(value);
        }
    }

    public static void RefuseUndeclared(FieldMap declared, FieldMap overrides)
    {
        if (overrides.Entries.FirstOrDefault(entry => declared[entry.Key] is null) is { } stray)
        {
            var names = declared.Entries.Select(entry => entry.Key);
            throw stray.Place.Error(
                $"Unknown parameter of {declared.Place.Source}: '{stray.Key}'.",
                $"{Spelling.Suggest(stray.Key, names)} To add one, declare it under 'params' and write ${stray.Key} where it is used.");
        }
    }

    public Field Apply(Field field) => field switch
    {
        FieldList list => list with { Values = [.. list.Values.Select(Apply)] },
        FieldMap map => map with { Entries = [.. map.Entries.Select(entry => entry with { Value = Apply(entry.Value) })] },
        _ => Counted(field.Text.Contains('$', StringComparison.Ordinal) ? Substitute(field) : field, field.Place),
    };

    [GeneratedRegex(@"\$(?:\$|(?<name>[A-Za-z_]\w*)|\{(?<name>\w+)\})")]
    private static partial Regex Reference();

    /// <summary>An item that starts with a parameter is not plain, since that parameter may be a list.</summary>
    private static bool IsPlainValue(Field item) => item is Scalar scalar && !scalar.Value.StartsWith('$');

    /// <summary>Adds a value to the size of what has been written out, which has a limit.</summary>
    private Field Counted(Field field, Place place)
    {
        foreach (var item in field.Items)
        {
            written = written.Plus(ExpandedSize.OfText(item.Text, place), place);
        }

        return field;
    }

    private Field Substitute(Field scalar)
    {
        // A value that is only a parameter keeps that parameter's place, so that an error points to where it was typed.
        var first = Reference().Match(scalar.Text);
        if (first.Value == scalar.Text && first.Value != "$$")
        {
            return Find(first, scalar.Place);
        }

        var inserted = 0;
        return new Scalar(scalar.Place, Reference().Replace(scalar.Text, match =>
        {
            var text = match.Value == "$$" ? "$" : Find(match, scalar.Place).Text;
            inserted += text.Length;
            ExpandedSize.CheckLength(inserted, scalar.Place);
            return text;
        }));
    }

    private Field Find(Match reference, Place place)
    {
        var name = reference.Groups["name"].Value;
        return values.GetValueOrDefault(name)
            ?? throw place.Error($"Unknown parameter: '{name}'.", $"{Spelling.Suggest(name, values.Keys)} Write $$ for a dollar sign.");
    }
}
