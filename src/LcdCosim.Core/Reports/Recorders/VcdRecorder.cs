using LcdCosim.Chips;
using LcdCosim.Findings;
using LcdCosim.Input;
using LcdCosim.Kernel;
using LcdCosim.Running;
using LcdCosim.Timing;
using LcdCosim.Waveforms.Writing;

namespace LcdCosim.Reports.Recorders;

/// <summary>
/// Writes a run to a VCD as it goes: each chip's pins, decoded transfers and violations, the bench's nets, the rails, and some drive
/// outputs in volts. With scalars only, buses go bit by bit and the rest is left out, and the ticks are longer, as sigrok needs.
/// </summary>
internal sealed class VcdRecorder : Part
{
    /// <summary>A voltage is written again when it has moved this far, so the file is always within it at each solver step.</summary>
    public const double ToleranceVolts = 0.01;

    private const int MarkedViolations = 8;
    private const int TransfersInView = 8;
    private static readonly Duration FlagWidth = Duration.FromNanoseconds(50);

    private readonly Rig rig;
    private readonly Stream stream;
    private readonly Draft? draft;
    private readonly VcdWriter vcd;
    private readonly GtkwFile view = new();
    private readonly bool scalarsOnly;
    private readonly Dictionary<Slice, VcdVariable> variablesBySlice = [];
    private readonly List<VcdVariable> texts = [];
    private readonly List<VcdVariable> flags = [];
    private readonly List<Instant> firstTransfers = [];
    private (Pin Pin, VcdVariable Variable)[] wires = [];
    private Voltage[] voltages = [];
    private Duration? violationSpan;

    /// <summary>With a draft, the file has scalars only. Its changes wait there until the run has shown which tick suits them.</summary>
    public VcdRecorder(Rig rig, Stream stream, Draft? scalarDraft = null)
        : base(rig.Simulation, "vcd")
    {
        this.rig = rig;
        this.stream = stream;
        draft = scalarDraft;
        scalarsOnly = draft is not null;
        vcd = new VcdWriter(draft?.Writing ?? stream);
        foreach (var chip in rig.Chips)
        {
            AddChip(chip);
        }

        foreach (var net in rig.Netlist.Nets)
        {
            // sigrok ignores scopes and aliases, so it is given only the nets that no pin shows.
            if (scalarsOnly && variablesBySlice.Keys.Any(slice => slice.Net == net))
            {
                continue;
            }

            var isShownAtAPin = variablesBySlice.ContainsKey(new Slice(net, 0, net.Width));
            AddWire("nets", net.Name, new Wire(net), group: isShownAtAPin ? null : "nets");
        }

        if (!scalarsOnly)
        {
            AddVoltages();
        }

        rig.Circuit.GapChanged += MarkGap;
    }

    public override void Start()
    {
        if (!scalarsOnly)
        {
            var thinning = $"Voltages are thinned to {Quantity.Format(ToleranceVolts, Unit.Volts)}.";
            WriteHeader([thinning], VcdWriter.Picosecond, rounding: Duration.Zero);
        }

        flags.ForEach(flag => vcd.Write(Now, flag, Logic.Low));
        texts.ForEach(text => vcd.Write(Now, text, "-"));
        WriteVoltages();
        Wake();
    }

    public override void Finish()
    {
        if (draft is null)
        {
            vcd.Finish(Now);
            return;
        }

        vcd.Flush();
        var coarse = new CoarseVcd(draft.Reading, Now);
        WriteHeader([], coarse.Grid.Unit, coarse.Grid.Doubt);
        coarse.CopyTo(stream);
        view.Tick = coarse.Grid.Unit;
        Report(coarse);
    }

    /// <summary>The save file opens on the first violation, or else on the first transfers, or else on the whole run.</summary>
    public void WriteGtkw(TextWriter writer, string stem)
    {
        void OpenAt(Instant centre, Duration span) => view.Write(writer, stem, Instant.Max(Instant.Zero, centre - (span / 2)), span);

        if (view.Markers is [var violation, ..] && violationSpan is { } around)
        {
            OpenAt(violation.At, around);
        }
        else if (firstTransfers is [var first, .., var last] && last > first)
        {
            OpenAt(first + ((last - first) / 2), (last - first).Scaled(1.4));
        }
        else
        {
            var length = Now - Instant.Zero;
            OpenAt(Instant.Zero + (length / 2), Duration.Max(length, FlagWidth));
        }
    }

    protected override void Evaluate()
    {
        foreach (var (pin, variable) in wires)
        {
            if (pin.Changed || Round == 0)
            {
                vcd.Write(Now, variable, pin.Value);
            }
        }
    }

    /// <summary>Without these marks, <c>check</c> would take the X of a gap for a level that was really on the pins.</summary>
    private void MarkGap(bool isInGap)
    {
        if (isInGap)
        {
            // The pins that the gap makes X follow as ordinary changes. A tied pin gets none, so that it still reads as constant.
            vcd.WriteKeyword(Now, "$dumpoff"u8);
            vcd.WriteKeyword(Now, "$end"u8);
            return;
        }

        vcd.WriteKeyword(Now, "$dumpon"u8);
        foreach (var (pin, variable) in wires)
        {
            vcd.Write(Now, variable, pin.Value);
        }

        vcd.WriteKeyword(Now, "$end"u8);
    }

    /// <summary>What the times may be off by is stated as a sample period, so that <c>check</c> judges no interval more finely.</summary>
    private void WriteHeader(List<string> comments, Duration tick, Duration rounding)
    {
        var period = rig.Circuit.Options.Resolution + rounding;
        if (period > Duration.Zero)
        {
            comments.Add($"Sample period: {period.Picoseconds} ps");
        }

        stream.Write(vcd.Header(comments, tick));
    }

    private void Report(CoarseVcd coarse)
    {
        var findings = rig.Circuit.Findings.For(Name);
        if (!coarse.Grid.IsExact)
        {
            findings.Note(
                Codes.TimesRounded,
                $"For sigrok, the VCD counts in ticks of {coarse.Grid.Unit}. Its edges keep their order, and its intervals are off by "
                + $"less than {coarse.Grid.Doubt}. This report has the exact times, as has a VCD without --vcd-scalars.");
        }

        if (coarse.Ticks > CoarseVcd.MaxTicks)
        {
            findings.Note(
                Codes.ManySamples,
                $"The VCD's edges need ticks of {coarse.Grid.Unit}, of which sigrok makes {Words.Count(coarse.Ticks, "sample")}. "
                + "To open it sooner, let sigrok shorten the pauses: -I vcd:compress=1000.");
        }
    }

    /// <summary>A scope named after the type of chip is where <c>check</c> looks first.</summary>
    private void AddChip(Chip chip)
    {
        var scope = $"{chip.Name}_{chip.Model.Name}";

        // A pin that the recording lacked is left out, so that checking this file does not take its level for a fact.
        var skipped = chip.Socket.UnprobedPins.Concat(chip.Model.Straps.Select(strap => strap.Pin)).ToList();
        foreach (var pin in chip.Pins.Where(pin => !skipped.Contains(pin.Name)))
        {
            AddWire(scope, pin.Name, pin.Wire, chip.Socket.Ties.ContainsKey(pin.Name) ? null : chip.Name);
        }

        foreach (var strap in chip.Model.Straps.Where(strap => chip.Socket.Wires.ContainsKey(strap.Pin)))
        {
            AddWire(scope, strap.Pin, chip.Socket.Wire(strap.Pin), group: null);
        }

        AddTransfers(chip, scope);
        AddViolations(chip, scope);
    }

    private void AddTransfers(Chip chip, string scope)
    {
        var transfer = AddText(scope, "transfer", chip.Name);
        string? shown = null;
        chip.Journal.Recorded += entry =>
        {
            if (firstTransfers.Count < TransfersInView && entry.Kind != TransferKind.Aside)
            {
                firstTransfers.Add(entry.At);
            }

            // A run of data bytes is one entry.
            if (transfer is not null && (entry.Kind == TransferKind.Command || entry.Label != shown))
            {
                shown = entry.Label;
                vcd.Write(Now, transfer, entry.Label);
            }
        };
    }

    private void AddViolations(Chip chip, string scope)
    {
        var flag = vcd.NewWire(1);
        flags.Add(flag);
        view.Add(chip.Name, vcd.Declare(scope, "violation", flag), TraceStyle.Bit);
        var rule = AddText(scope, "violated", chip.Name);
        var lower = new Alarm(Simulation, () => vcd.Write(Now, flag, Logic.Low));
        chip.Checker.Violated += violation =>
        {
            vcd.Write(Now, flag, Logic.High);
            lower.RingAfter(FlagWidth);
            Mark(violation);
            if (rule is not null)
            {
                vcd.Write(Now, rule, violation.Rule.Limit.Symbol);
            }
        };
    }

    private void Mark(Violation violation)
    {
        violationSpan ??= Duration.Max(violation.Rule.Required * 12, Duration.FromMicroseconds(2));
        if (view.Markers.Count < MarkedViolations)
        {
            view.Markers.Add(new GtkwMarker(violation.At, violation.Rule.Limit.Symbol));
        }
    }

    private VcdVariable? AddText(string scope, string name, string group)
    {
        if (scalarsOnly)
        {
            return null;
        }

        texts.Add(vcd.NewText());
        view.Add(group, vcd.Declare(scope, name, texts[^1]), TraceStyle.Text);
        return texts[^1];
    }

    private void AddWire(string scope, string name, Wire wire, string? group)
    {
        if (scalarsOnly && wire.Width > 1)
        {
            for (var bit = wire.Width - 1; bit >= 0; bit--)
            {
                AddWire(scope, $"{name}{bit}", wire.Bits(bit, 1), group);
            }

            return;
        }

        // Wires on the same slice of a net share one variable, each under its own name.
        var slices = wire.Layout.Select(placed => placed.Slice).ToList();
        if (slices is not [var slice] || !variablesBySlice.TryGetValue(slice, out var variable))
        {
            variable = vcd.NewWire(wire.Width);
            wires = [.. wires, (new Pin(this, name, wire), variable)];
            if (slices is [var only])
            {
                variablesBySlice[only] = variable;
            }
        }

        var path = vcd.Declare(scope, name, variable);
        if (group is not null)
        {
            view.Add(group, path, wire.Width > 1 ? TraceStyle.Hex : TraceStyle.Bit);
        }
    }

    private void AddVoltages()
    {
        var analog = rig.Circuit.Analog;
        foreach (var output in rig.ViewedOutputs)
        {
            var path = AddVoltage("drive", output.Name, () => analog.Solver.Volts(output.Electrode.Node));
            view.Add("drive", path, TraceStyle.Analog);
        }

        foreach (var rail in analog.Rails)
        {
            var path = AddVoltage("rails", rail.Name, () => rail.Volts);
            if (!rig.Circuit.Supplies.IsHeld(rail.Node))
            {
                view.Add("rails", path, TraceStyle.Analog);
            }
        }

        analog.Sampled += WriteVoltages;
    }

    /// <summary>The suffix keeps a voltage from being taken for a pin when the file is checked.</summary>
    private string AddVoltage(string scope, string name, Func<double> read)
    {
        voltages = [.. voltages, new Voltage(vcd.NewReal(), read)];
        return vcd.Declare(scope, $"{name}_volts", voltages[^1].Variable);
    }

    private void WriteVoltages()
    {
        foreach (var voltage in voltages)
        {
            var volts = voltage.Read();
            if (Math.Abs(volts - voltage.Written) >= ToleranceVolts)
            {
                voltage.Written = volts;
                vcd.Write(Now, voltage.Variable, volts);
            }
        }
    }

    private sealed record Voltage(VcdVariable Variable, Func<double> Read)
    {
        public double Written { get; set; } = double.PositiveInfinity;
    }
}
