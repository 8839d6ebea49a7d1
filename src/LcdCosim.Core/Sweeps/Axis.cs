using LcdCosim.Input;
using static System.FormattableString;

namespace LcdCosim.Sweeps;

/// <summary>A parameter that is varied, with its values.</summary>
/// <param name="Name">The parameter, as the bench spells it.</param>
/// <param name="Place">The option that varies it.</param>
/// <param name="Notation">Null if the values are words.</param>
/// <param name="Values">In the order given.</param>
internal sealed record Axis(string Name, Place Place, Notation? Notation, IReadOnlyList<Value> Values)
{
    private const int DefaultSteps = 10;
    private const string Forms = "Write FROM..TO, FROM..TO:STEP or A,B,C.";

    /// <summary>Reads <c>FROM..TO[:STEP]</c> or <c>A,B,C</c>.</summary>
    public static Axis Read(Entry varied, SweptBench sweptBench)
    {
        var name = sweptBench.Spelt(varied);
        var place = varied.Place;
        if (sweptBench.Given[name] is not null)
        {
            throw place.Error($"'{name}' is both set and varied.", "Leave one of them out.");
        }

        var items = varied.Value.Text.Split(',', StringSplitOptions.TrimEntries);
        if (items.Contains(""))
        {
            throw place.Error("The list has an empty value.", Forms);
        }

        if (!items.Any(IsRange))
        {
            return OfList(name, place, items, sweptBench.NotationOf(name, items));
        }

        var figures = items is [var range] ? Figures(range) : null;
        if (figures is null)
        {
            throw place.Error("This is not a range.", $"{Forms} A number has a decimal point, not a comma.");
        }

        var notation = sweptBench.NotationOf(name, figures) ?? throw place.Error("A range needs numbers.", Forms);
        return OfRange(name, place, figures, notation);
    }

    public static Value ValueOf(string text, Notation? notation) =>
        notation?.TryRead(text) is { } number ? notation.ValueOf(number) : new Value(text, text, null);

    /// <summary>A path may hold two dots too.</summary>
    private static bool IsRange(string text) =>
        text.Contains("..", StringComparison.Ordinal) && !text.Any(letter => letter is '/' or '\\');

    /// <summary>FROM, TO and perhaps STEP, or null if the range has another form.</summary>
    private static string[]? Figures(string range)
    {
        var ends = range.Split("..", StringSplitOptions.TrimEntries);
        string[] figures = [ends[0], .. ends[1].Split(':', StringSplitOptions.TrimEntries)];
        return ends.Length == 2 && figures.Length <= 3 && !figures.Contains("") ? figures : null;
    }

    private static Axis OfList(string name, Place place, string[] items, Notation? notation)
    {
        List<Value> values = [.. items.Select(item => ValueOf(item, notation))];
        foreach (var (label, count) in values.CountBy(value => value.Label))
        {
            if (count > 1)
            {
                throw place.Error($"The list has {label} more than once.", "Give each value once.");
            }
        }

        var hasNumbers = values.Exists(value => value.Number is not null);
        return new Axis(name, place, hasNumbers ? notation : null, values);
    }

    private static Axis OfRange(string name, Place place, string[] figures, Notation notation)
    {
        var from = notation.Read(figures[0], place);
        var to = notation.Read(figures[1], place);
        if (from == to)
        {
            throw place.Error("The range is empty: it has 0 steps.", $"For one value, write {name}={figures[0]}.");
        }

        if (from > to)
        {
            throw place.Error("The range runs backwards, so it has 0 points.", $"Write {figures[1]}..{figures[0]}.");
        }

        var numbers = figures is [_, _, var step]
            ? Stepped(from, to, notation.Read(step, place), place)
            : Enumerable.Range(0, DefaultSteps + 1).Select(index => notation.Nearest(from + ((to - from) * index / DefaultSteps)));
        return new Axis(name, place, notation, [.. numbers.Distinct().Select(notation.ValueOf)]);
    }

    private static IEnumerable<decimal> Stepped(decimal from, decimal to, decimal step, Place place)
    {
        if (step <= 0)
        {
            throw place.Error("The step is not above zero, so the range has 0 points.", "Give a positive step, or none.");
        }

        // A count that is too large for a decimal need not be exact.
        var roughly = (double)(to - from) / (double)step;
        var count = 1 + (roughly < 1e18 ? (double)decimal.Floor((to - from) / step) : roughly);
        if (count > SweepPlan.MaxPoints)
        {
            throw place.Error(
                Invariant($"The range has {count:N0} points, and the limit is {SweepPlan.MaxPoints:N0}."),
                "Give a larger step, and check its unit.");
        }

        return Enumerable.Range(0, (int)count).Select(index => from + (step * index));
    }
}
