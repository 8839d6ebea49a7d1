using LcdCosim.Board;
using LcdCosim.Buses;
using LcdCosim.Chips;
using LcdCosim.Chips.Blocks;
using LcdCosim.Devices.Sharp;
using LcdCosim.Findings;
using LcdCosim.Kernel;
using LcdCosim.Panels;

namespace LcdCosim.Devices.Character;

/// <summary>An LH1590, LH1591 or APU0594. What is assumed or not modelled is listed in <see cref="CharacterModels"/>.</summary>
internal sealed partial class CharacterChip : Controller, ITextDisplay
{
    private readonly DriveSupply supply;
    private readonly Oscillator clock;
    private readonly BusyFlag busy;
    private readonly CharacterScan scan;
    private readonly Pin pmode;
    private readonly Pin? isel;
    private readonly int multiple;
    private bool isReadingStatus;
    private bool hasBeenClocked;

    // Until a function set, a recording does not show which page the commands are of.
    private bool hasSetPage;

    public CharacterChip(ChipModel model, CharacterDesign design, Socket socket)
        : base(model, design.SharesPads ? WithSharedPads(socket) : socket, "RESB")
    {
        Checker.Apply(CharacterLimits.Reset);
        Design = design;
        Registers = new Registers(new RegisterFile(design.Commands.Registers));
        Ram = new CharacterRam(design.Columns);
        Font = socket.Settings[CharacterModels.FontKey] is { } file
            ? BdfReader.Read(socket.Circuit.Locate(file.Text), file.Place, Findings)
            : StandInFont.Font;
        multiple = CharacterCircuit.Multiple(socket);
        supply = new DriveSupply(this, CharacterCircuit.PumpPlan(multiple), design.Biases);
        clock = SharpClock.Of(
            this,
            ohms => design.OscillatorHertz * design.FeedbackOhms / ohms,
            Assumed.Find(Oscillator.Tolerance) ?? CharacterModels.PrintedTolerance,
            Duration.FromSeconds(1 / design.OscillatorHertz),
            ClockEdge);
        busy = new BusyFlag(this, clock, SharpCircuit.Rf.Name);
        scan = new CharacterScan(this, supply);
        pmode = Listen("PMODE");
        isel = Bus.Kind == BusKind.I2c ? Listen("ISEL") : null;
        Port.ReadSeen += NoteRead;
        Ratings.Follow(supply, design.Biases.Contains(4) ? ["V2"] : []);
        CheckTestPins("TEST");
    }

    public CharacterDesign Design { get; }

    public Registers Registers { get; }

    public CharacterRam Ram { get; }

    public Font Font { get; }

    public TextLayout TextLayout
    {
        get
        {
            var rowsPerDot = Registers.IsDoubleHeight ? 2 : 1;
            return new TextLayout(Font, Design.Columns, Lines: Registers.TextRows / rowsPerDot / Font.Height)
            {
                GlassRows = CharacterDesign.TextRows,
                RowsPerDot = rowsPerDot,
                Mirror = scan.Mirror,
            };
        }
    }

    public override Commons Commons => scan.Commons;

    public override Electrodes Segments => scan.Segments;

    public override IReadOnlyList<SideDisplay> SideDisplays => scan.SideDisplays;

    public override ContrastControl? Contrast => supply.Contrast;

    public override bool IsSelfClocked => clock.Pin is null;

    protected override bool IsDisplayOn => Registers.DisplayOn;

    protected override BlankCause? Standstill =>
        Registers.Halt ? new($"HALT has stopped the clock and the supply of {Name}", "Send Power control with HALT at 0.") : null;

    public override void Start()
    {
        ApplySettings();
        if (Bus.Table.Limits.Any(limit => limit.IsAssumed))
        {
            Findings.Note(Codes.AssumedLimits, $"The {Model.Name}'s AC tables are blank, so its bus is held to the LH1590's limits.");
        }
    }

    public override void CorruptLastWrite() => Ram.CorruptLastWrite();

    public override Instant EndStimulus() => IsSelfClocked ? Instant.Max(Now, busy.End) : Now;

    public override void LoseTrack()
    {
        base.LoseTrack();
        busy.LoseTrack();
    }

    public override void HoldPicture() => scan.HoldBlink();

    public override void FinishPins()
    {
        base.FinishPins();
        if (isel is { IsHigh: false })
        {
            ReportModePin("ISEL", "high");
        }

        foreach (var pin in Design.LowPins.Where(Socket.Ties.GetValueOrDefault))
        {
            ReportModePin(pin, "low");
        }
    }

    public override void FinishRails(bool areSettled)
    {
        base.FinishRails(areSettled);
        if (!Registers.DisplayOn || Registers.Halt)
        {
            return;
        }

        if (!IsSelfClocked && !hasBeenClocked)
        {
            Findings.Warning(
                Codes.NoClock,
                "The display is on, but CK has never moved, so nothing is scanned.",
                "Clock CK, or tie CKS low.");
        }
        else if (!supply.HasDriveVoltage)
        {
            this.ReportNoDrive(Registers.Pon
                ? "Check VEE, the pump's capacitors, the divider and PMODE."
                : "Send PON (24h, 12h, 20h). If the module's rails are external, give V0 as a value of the circuit, or wire them.");
        }
    }

    protected override void WriteData(Logic value)
    {
        if (!Accept(TransferKind.Data, value, "RAM data write", Journal.WantsDetail ? Ram.Describe(value) : null))
        {
            return;
        }

        Ram.Store(value);
        if (Registers.ShiftsOnWrite && Ram.Selected == Ram.Ddram)
        {
            ShiftDisplay(Registers.Step);
        }

        EndRamAccess();
    }

    protected override Logic PeekData() => busy.IsSet ? Logic.AllX(8) : Ram.Current;

    protected override void ReadData(Logic value)
    {
        if (!Accept(TransferKind.Read, value, "RAM data read", Journal.WantsDetail ? Ram.Describe(value) : null))
        {
            return;
        }

        if (value == Logic.AllX(8) && Ram.Address < Ram.Selected.Cells)
        {
            var message = $"RAM that was never written is read, at the {Journal.DescribeLast()}.";
            Findings.Warning(Codes.UnwrittenRam, message, "Write it first.");
        }

        EndRamAccess();
    }

    /// <summary>BF is D7, D6 is undefined, and the address counter has the rest.</summary>
    protected override Logic PeekStatus() => new Logic((uint)Ram.Address).With(6, 1, Logic.X).With(7, 1, busy.Level);

    protected override void ReadStatus(Logic value)
    {
        Ram.EndWrite();
        isReadingStatus = true;
        var detail = Journal.WantsDetail ? $"BF={value.Digit(7)} AC={Ram.Address:X2}h" : null;
        Journal.Record(TransferKind.Read, value, "Busy flag and address read", detail);
    }

    protected override void Reset()
    {
        Registers.Reset();
        Ram.Select(Ram.Ddram, 0);
        busy.Clear();
        ApplySettings();
    }

    protected override void ForgetRam() => Ram.Forget();

    protected override void ClearRam() => Ram.Ddram.Fill(new Logic(' '));

    protected override void SkipWait() => busy.Clear();

    protected override void EvaluateOtherPins()
    {
        clock.Evaluate();
        if (pmode.Changed)
        {
            ApplySettings();
        }
    }

    /// <summary>On the I2C bus, a bench may wire the four pads under either of their names.</summary>
    private static Socket WithSharedPads(Socket socket)
    {
        if (!socket.Strap("P/S") && socket.IsWired("D"))
        {
            foreach (var (pin, bit) in new[] { ("SDA", 7), ("SCL", 6), ("SA0", 5), ("ISEL", 4) })
            {
                socket.Wires[pin] = socket.Wire("D").Bits(bit, 1);
            }
        }

        return socket;
    }

    /// <summary>Records a transfer, and tells whether the chip is free to act on it.</summary>
    private bool Accept(TransferKind kind, Logic value, string label, string? detail)
    {
        Ram.EndWrite();
        Journal.Record(kind, value, label, busy.IsSet ? busy.Loss : detail);
        busy.Judge();
        return !busy.IsSet;
    }

    private void EndRamAccess()
    {
        if (Ram.Address >= Ram.Selected.Cells)
        {
            ReportOutsideRam();
        }

        Ram.Move(Registers.Step);
    }

    /// <summary>The counter passes through SEGRAM's unused addresses by design, so a loop that clears all 16 is no fault.</summary>
    private void ReportOutsideRam() => Findings.Add(
        Ram.Selected == Ram.Segram ? Severity.Warning : Severity.Error,
        Codes.AddressRange,
        $"{Ram.Selected.Name} has nothing at {Ram.Address:X2}h, at the {Journal.DescribeLast()}.",
        Ram.Selected == Ram.Segram
            ? $"Keep to 00h to {Ram.Segram.Cells - 1:X2}h."
            : $"Keep to 00h to {Ram.Ddram.Cells - 1:X2}h. The second line starts at {Design.Columns:X2}h.",
        basis: hasSetPage ? Basis.Traffic : Basis.History);

    private void NoteRead(Logic seen)
    {
        if (isReadingStatus)
        {
            isReadingStatus = false;
            busy.NoteRead(seen.Slice(7, 1));
        }
    }

    private void ReportModePin(string pin, string level) => Findings.Add(
        Severity.Error,
        Codes.ModePin,
        $"{pin} is not {level}, so the datasheet does not warrant the {Model.Name}'s operation.",
        $"Tie {pin} {level}.",
        Instant.Zero);

    private void ClockEdge(bool isRise)
    {
        hasBeenClocked = true;
        if (isRise)
        {
            busy.CountRise();
        }

        supply.ClockEdge();
        scan.ClockEdge();
    }

    /// <summary>Brings the clock, the supply and the outputs into line with the registers.</summary>
    private void ApplySettings()
    {
        var runs = Power.IsOn && !Registers.Halt;
        clock.Run(runs);
        int? boost = pmode.IsHigh ? null : multiple;
        var wanted = new SupplyState(runs, runs && Registers.Pon, boost, Registers.Bias, Registers.Volume.Value);
        supply.Apply(wanted, Registers.DisplayOn);
        scan.ApplySettings();
    }
}
