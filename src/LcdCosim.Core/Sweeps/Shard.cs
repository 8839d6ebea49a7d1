using LcdCosim.Input;

namespace LcdCosim.Sweeps;

/// <summary>One of several jobs that share a sweep. Points are dealt out in turn, so that the slow end of a range is shared too.</summary>
internal sealed record Shard(int Number, int Count)
{
    public static Shard Whole { get; } = new(1, 1);

    public static Shard Read(Field field)
    {
        var figures = field.Text.Split('/').Select(text => int.TryParse(text, out var figure) ? figure : 0).ToList();
        if (figures is not [var number, var count] || number < 1 || number > count)
        {
            throw field.Place.Error($"'{field.Text}' is not a shard.", "Write I/N with I from 1 to N, such as 2/4.");
        }

        return new Shard(number, count);
    }

    public bool Holds(int pointNumber) => (pointNumber - 1) % Count == Number - 1;
}
