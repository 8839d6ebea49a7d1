using LcdCosim.Api;
using LcdCosim.Benches;
using LcdCosim.Board;
using LcdCosim.Chips;
using LcdCosim.Input;
using LcdCosim.Reports;
using LcdCosim.Reports.Recorders;
using LcdCosim.Running;

namespace LcdCosim;

/// <summary>A bench to run from C#: loaded from a file, built part by part, or both. Names and values are those of a bench file.</summary>
public sealed class Testbench
{
    private static readonly Place InCode = new("Testbench");

    private readonly List<PartSpec> customParts = [];
    private BenchFile file;
    private FieldMap parameters = new(InCode, []);

    /// <summary>Starts an empty bench.</summary>
    public Testbench()
        : this(new BenchFile(InCode.Source, $"format: {BenchFile.Format}"))
    {
    }

    private Testbench(BenchFile file) => this.file = file;

    /// <summary>Which figure of each min:typ:max a run uses.</summary>
    public Corner Corner { get; set; } = Corner.Typ;

    /// <summary>Where a run writes its waveforms, or null for nowhere.</summary>
    public string? VcdPath { get; set; }

    /// <summary>Reads a bench file.</summary>
    /// <exception cref="InputException">The file cannot be read, or is no bench.</exception>
    public static Testbench Load(string path) => new(BenchFile.Open(path));

    /// <summary>Reads a bench from its text. Files that it names are found from the current folder.</summary>
    /// <exception cref="InputException">The text is no bench.</exception>
    public static Testbench Parse(string yaml) => new(new BenchFile(InCode.Source, yaml));

    /// <summary>Gives a parameter another value, as <c>--set</c> does.</summary>
    public Testbench Set(string parameter, string value)
    {
        parameters = parameters.With(new Entry(parameter, value, InCode));
        return this;
    }

    /// <summary>Adds a part, or replaces the one of that name.</summary>
    /// <param name="name">Its name.</param>
    /// <param name="type">Its type, such as <c>LH155BA</c> or <c>host-80</c>.</param>
    /// <param name="pins">The net of each pin.</param>
    /// <param name="settings">Its other keys. A dot leads into a section, as in <c>timing.strobe</c>.</param>
    public Testbench Add(string name, string type, Dictionary<string, string> pins, Dictionary<string, string>? settings = null)
    {
        var part = new FieldMap(InCode, []);
        foreach (var (path, value) in settings ?? [])
        {
            part = With(part, path, value);
        }

        var whole = part.With(new Entry("type", type, InCode)).With(new Entry("pins", InCode, Map(pins)));
        file = file.WithPart(new Entry(name, InCode, whole));
        return this;
    }

    /// <summary>Adds a part of your own. It can take part in one run.</summary>
    /// <param name="name">Its name.</param>
    /// <param name="part">The part.</param>
    /// <param name="pins">The net of each pin that it declares.</param>
    public Testbench Add(string name, CustomPart part, Dictionary<string, string> pins)
    {
        customParts.Add(new PartSpec(name, InCode, part.Type, new FieldMap(InCode, []), Map(pins)));
        return this;
    }

    /// <summary>Runs the bench as <c>lcdcosim run</c> does.</summary>
    /// <exception cref="InputException">The bench has a mistake in it.</exception>
    public Results Run() => Run(_ => Task.CompletedTask);

    /// <summary>
    /// Runs the bench with a script, then on until the rails have settled and the picture has been shown. The script may await only what
    /// the simulation gives it. Whatever it throws, a failed assertion for one, comes out of this call.
    /// </summary>
    /// <exception cref="InputException">The bench has a mistake in it.</exception>
    public Results Run(Func<Script, Task> script)
    {
        var rig = new Rig(file.With(parameters, customParts), new RunOptions { Corner = Corner, KeepsViolationTraces = true });
        rig.AddStimulus(new ScriptPart(rig, script));
        using var files = new OutputFiles(rig.Circuit.InputFiles, Stream.Null);
        if (VcdPath is not null)
        {
            // Like any part, it joins the simulation as it is made.
            _ = new VcdRecorder(rig, files.Create(VcdPath));
        }

        var result = new Runner(rig).Run();
        files.Commit();
        return new Results(result);
    }

    private static FieldMap Map(Dictionary<string, string> pairs) =>
        new(InCode, [.. pairs.Select(pair => new Entry(pair.Key, pair.Value, InCode))]);

    private static FieldMap With(FieldMap map, string path, string value)
    {
        if (path.Split('.', 2) is [var section, var rest])
        {
            var inner = With(map.Section(section), rest, value);
            return map.With(new Entry(section, InCode, inner));
        }

        return map.With(new Entry(path, value, InCode));
    }
}
