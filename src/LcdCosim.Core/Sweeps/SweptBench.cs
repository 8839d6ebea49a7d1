using LcdCosim.Benches;
using LcdCosim.Board;
using LcdCosim.Input;
using LcdCosim.Running;

namespace LcdCosim.Sweeps;

/// <summary>The bench that is swept, with what is the same at every point. Threads share it, so nothing in it changes.</summary>
/// <param name="File">The bench.</param>
/// <param name="Given">The parameters that the user set.</param>
/// <param name="Options">How to run it, but for the corner and the seed.</param>
internal sealed record SweptBench(BenchFile File, FieldMap Given, RunOptions Options)
{
    public string Name => Path.GetFileNameWithoutExtension(Source);

    public string Source => File.Declared.Place.Source;

    /// <summary>The bench's own spelling of the parameter that an option names.</summary>
    public string Spelt(Entry named)
    {
        Parameters.RefuseUndeclared(File.Declared, new FieldMap(named.Place, [named]));
        return File.Declared.Entries.First(entry => entry.Is(named.Key)).Key;
    }

    /// <summary>The value that a parameter has if it is not varied, or nothing if that is a list.</summary>
    public string UsualText(string name) =>
        new Parameters(File.Declared, Given).Apply(new Scalar(Given.Place, $"${{{name}}}")) is Scalar usual ? usual.Value.Trim() : "";

    public Notation? NotationOf(string name, IEnumerable<string> typed) =>
        Notation.Infer([UsualText(name), .. typed], text => Refusal([new Entry(name, text, Given.Place)]) is null);

    public Bench With(IEnumerable<Entry> values) => File.With(values.Aggregate(Given, (map, entry) => map.With(entry)));

    /// <summary>Why the bench cannot be built with these values, or null if it can.</summary>
    public InputException? Refusal(IEnumerable<Entry> values)
    {
        try
        {
            _ = new Rig(With(values), Options);
            return null;
        }
        catch (InputException refusal)
        {
            return refusal;
        }
    }
}
