using LcdCosim.Benches;
using LcdCosim.Buses.Hosting;
using LcdCosim.Findings;
using LcdCosim.Input;
using LcdCosim.Input.Images;
using LcdCosim.Kernel;
using LcdCosim.Panels;

namespace LcdCosim.Running;

/// <summary>One thing that a bench expects, and how it came out.</summary>
internal sealed record Outcome(string Name, bool IsMet, string Message);

/// <summary>The <c>expect</c> section of a bench. It is read before the run, so that a mistake in it is found at once.</summary>
internal sealed class Expectations
{
    private static readonly Setting Fraction = new("tolerance", null, null, "") { Min = 0, Max = 1 };
    private static readonly Setting Contrast = new("contrast", null, null, "") { Min = 1 };

    private readonly Rig rig;
    private readonly List<Expectation> all = [];

    public Expectations(Rig rig)
    {
        this.rig = rig;
        var expect = rig.Bench.Expect.Allow("expectation", ExpectKeys.All);
        if (expect["picture"] is { } pictures)
        {
            ForEachPanel(pictures, ExpectPicture);
        }

        if (expect["text"] is { } texts)
        {
            ForEachPanel(texts, ExpectText);
        }

        if (expect["contrast"] is { } contrasts)
        {
            ForEachPanel(contrasts, ExpectContrast);
        }

        foreach (var rail in expect["rails"]?.Items ?? [])
        {
            ExpectRail(rail.Map.Allow("key of a rail's expectation", RailKeys.All));
        }

        foreach (var supply in expect["supplies"]?.Items ?? [])
        {
            ExpectSupply(supply.Map.Allow("key of a supply's expectation", SupplyKeys.All));
        }
    }

    /// <summary>The latest time at which something is expected. A run lasts at least that long.</summary>
    public Instant LastTime { get; private set; }

    /// <summary>Each that is not met is also an error finding.</summary>
    public IReadOnlyList<Outcome> Judge(EndState end)
    {
        var hosts = rig.Stimuli.OfType<Host>().ToList();
        var outcomes = new List<Outcome>();
        foreach (var expectation in all.Concat(hosts.SelectMany(host => host.UnreachedReads).Select(Unreached)))
        {
            var outcome = expectation.Judge(end);
            outcomes.Add(outcome);
            if (!outcome.IsMet)
            {
                var remedy = $"Correct the circuit, or the expected {outcome.Name} at {expectation.Place}.";
                rig.Circuit.Findings.For("bench").Error(Codes.Expectation, outcome.Message, remedy);
            }
        }

        // A host has reported each wrong read itself, as it happened.
        outcomes.AddRange(hosts.Where(host => host.ReadsExpected > 0).Select(JudgeReads));
        return outcomes;
    }

    private static Expectation Unreached(Place read) =>
        new(read, _ => new Outcome($"read at line {read.Line}", false, $"The run ended before the read at {read} was done."));

    private static Outcome JudgeReads(Host host) => new(
        $"reads of {host.Name}",
        host.ReadsAsExpected == host.ReadsExpected,
        $"{host.ReadsAsExpected} of {host.ReadsExpected} reads by {host.Name} gave the expected value.");

    /// <summary>An image that is smaller than the panel expects the rest to be unlit.</summary>
    private static Outcome Compare(string name, IReadOnlyList<string> shown, Bitmap expected, string file)
    {
        var wrong = 0;
        string? first = null;
        for (var y = 0; y < Math.Max(shown.Count, expected.Height); y++)
        {
            for (var x = 0; x < shown[0].Length; x++)
            {
                var pixel = y < shown.Count ? shown[y][x] : Picture.Off;
                if (pixel != (expected[x, y] ? Picture.On : Picture.Off))
                {
                    wrong++;
                    first ??= $"x = {x}, y = {y}";
                }
            }
        }

        return wrong == 0
            ? new Outcome(name, true, $"The {name} is {file}.")
            : new Outcome(name, false, $"The {name} differs from {file} in {wrong} pixels, the first at {first}.");
    }

    /// <summary>A plain value is for the first panel, and a map is by the panels' names.</summary>
    private void ForEachPanel(Field field, Action<Glass, Field> expect)
    {
        if (rig.Glasses.Count == 0)
        {
            throw field.Place.Error("The bench has no glass to show this.", "Add a chip, or remove the expectation.");
        }

        var byName = field.MapOr(rig.Glasses[0].Name);
        foreach (var entry in byName.Allow("panel", rig.Glasses.Select(glass => glass.Name)).Entries)
        {
            expect(rig.Glasses.First(glass => entry.Is(glass.Name)), entry.Value);
        }
    }

    private void ExpectPicture(Glass glass, Field file)
    {
        var image = ImageFile.Read(rig.Circuit.Locate(file.Text), file.Place);
        if (image.Width > glass.ColumnCount || image.Height > glass.Rows.Count)
        {
            var cause = $"'{file.Text}' is {image.Width}x{image.Height}, and {glass.Name} is {glass.ColumnCount}x{glass.Rows.Count}.";
            throw file.Place.Error(cause, "Give an image no larger than the panel.");
        }

        // A side display that is off has no result, and is blank.
        IReadOnlyList<string> blank = [.. Enumerable.Repeat(new string(Picture.Off, glass.ColumnCount), glass.Rows.Count)];
        Expect(file.Place, end => Compare($"picture on {glass.Name}", end.PanelOn(glass)?.Pixels ?? blank, image, file.Text));
    }

    /// <summary>Spaces at the end of a line, and blank lines at the end, need not be written.</summary>
    private void ExpectText(Glass glass, Field lines)
    {
        if (rig.TextDisplayOn(glass) is null)
        {
            throw lines.Place.Error($"{glass.Name} is no character display.", "Expect a picture instead.");
        }

        static string Plain(IEnumerable<string> text) => string.Join('\n', text.Select(line => line.TrimEnd())).TrimEnd();
        static string Quoted(string text) => $"'{text.Replace("\n", "' over '", StringComparison.Ordinal)}'";

        var expected = Plain(lines.Items.SelectMany(line => line.Text.Split('\n')));
        Expect(lines.Place, Judge);

        Outcome Judge(EndState end)
        {
            var shown = Plain(end.PanelOn(glass)?.Text ?? []);
            var instead = shown == expected ? "" : $"; expected {Quoted(expected)}";
            return new Outcome($"text on {glass.Name}", shown == expected, $"The text on {glass.Name} is {Quoted(shown)}{instead}.");
        }
    }

    private void ExpectContrast(Glass glass, Field field)
    {
        var least = Contrast.Read(field);
        Expect(field.Place, Judge);

        Outcome Judge(EndState end)
        {
            var found = end.PanelOn(glass)?.Picture is { IsBlank: false } shown ? shown.Contrast : 1;
            var message = $"The contrast on {glass.Name} is {Contrast.Format(found)}; expected at least {Contrast.Format(least)}.";
            return new Outcome($"contrast on {glass.Name}", found >= least, message);
        }
    }

    private void ExpectRail(FieldMap expectation)
    {
        var analog = rig.Circuit.Analog;
        var nodes = rig.Netlist.Nodes;
        var node = nodes[expectation.Need("rail", "The expectation", "VOUT").Choice(nodes.Keys)];
        var name = analog.RailOf(node).Name;
        if (expectation["ripple"] is { } ripple)
        {
            ExpectRipple(name, ripple);
            if (expectation["volts"] is null && expectation["at"] is null)
            {
                return;
            }
        }

        var target = Target.Read(expectation, "volts", Unit.Volts);
        if (expectation["at"]?.Time is not { } time)
        {
            Expect(expectation.Place, end => target.Judge(name, end.Rails.First(rail => rail.Name == name).FinalVolts));
            return;
        }

        double? sampled = null;
        new Alarm(rig.Simulation, () => sampled = analog.Solver.Volts(node)).RingAfter(time);
        LastTime = Instant.Max(LastTime, Instant.Zero + time);
        Expect(expectation.Place, _ => target.Judge($"{name} at {time}", sampled));
    }

    private void ExpectRipple(string name, Field field)
    {
        var most = field.Amount(Unit.Volts);
        Expect(field.Place, Judge);

        Outcome Judge(EndState end)
        {
            var found = end.Rails.First(rail => rail.Name == name).RippleVolts;
            var message = $"The ripple on {name} is {Quantity.Format(found, Unit.Volts)}; expected at most {field.Text}.";
            return new Outcome($"ripple on {name}", found <= most, message);
        }
    }

    private void ExpectSupply(FieldMap expectation)
    {
        var name = expectation.Need("supply", "The expectation", "vee").Choice(rig.Circuit.Analog.Feeds.Select(feed => feed.Name));
        var target = Target.Read(expectation, "amperes", Unit.Amperes);
        Expect(expectation.Place, end => target.Judge($"current from {name}", end.Supplies.First(supply => supply.Name == name).Amperes));
    }

    private void Expect(Place place, Func<EndState, Outcome> judge) => all.Add(new Expectation(place, judge));

    private sealed record Expectation(Place Place, Func<EndState, Outcome> Judge);

    /// <summary>A figure that is expected, and how far from it the measured one may be.</summary>
    private sealed record Target(double Wanted, double Allowed, Unit Unit)
    {
        /// <summary>The tolerance is a percentage or an amount, and 1 % if it is not given.</summary>
        public static Target Read(FieldMap expectation, string key, Unit unit)
        {
            var wanted = expectation.Need(key, "The expectation", unit.Example).Amount(unit);
            var tolerance = expectation["tolerance"] ?? new Scalar(expectation.Place, "1%");
            var allowed = tolerance.Text.EndsWith('%') ? Fraction.Read(tolerance) * Math.Abs(wanted) : Math.Abs(tolerance.Amount(unit));
            return new Target(wanted, allowed, unit);
        }

        public Outcome Judge(string name, double? found)
        {
            if (found is not { } value)
            {
                return new Outcome(name, false, $"The run ended before {name} could be measured.");
            }

            var expected = $"{Quantity.Format(Wanted, Unit)} ± {Quantity.Format(Allowed, Unit)}";
            var isMet = Math.Abs(value - Wanted) <= Allowed;
            return new Outcome(name, isMet, $"{name} is {Quantity.Format(value, Unit)}; expected {expected}.");
        }
    }
}
