using LcdCosim.Board;
using LcdCosim.Chips;
using LcdCosim.Chips.Blocks;
using LcdCosim.Devices.Sharp;
using LcdCosim.Findings;
using LcdCosim.Kernel;
using LcdCosim.Panels;

namespace LcdCosim.Devices.Lh155ba;

/// <summary>An LH155BA on the board. What is assumed or not modelled is listed in <see cref="Lh155baModel"/>.</summary>
internal sealed partial class Lh155baChip : Controller
{
    private readonly Registers registers = new(new RegisterFile(Commands.Registers));
    private readonly DisplayRam ram;
    private readonly RamAccess access;
    private readonly DriveSupply supply;
    private readonly GraphicScan scan;
    private readonly SideScan sides;
    private readonly TimingGenerator? master;
    private readonly SlaveTiming? slave;
    private readonly Pin pmode;
    private readonly Acl? acl;

    public Lh155baChip(ChipModel model, Socket socket)
        : base(model, socket, "RESB")
    {
        Checker.Apply(Lh155baLimits.Reset);
        ram = new DisplayRam(registers);
        access = new RamAccess(registers, ram, Journal, Findings);
        supply = new DriveSupply(this, Lh155baModel.PumpPlans, biases: [9, 7]);
        master = socket.Strap("M/S") ? new TimingGenerator(this, registers, ClockEdge) : null;
        scan = new GraphicScan(this, registers, ram, supply);
        slave = master is null ? new SlaveTiming(Checker, scan.Lp, scan.Flm, scan.M) : null;
        sides = new SideScan(this, registers, ram);
        pmode = Listen("PMODE");
        acl = master is null ? null : new Acl(this, master.Clock, Reset);

        Ratings.Follow(supply);
        Ratings.RequireOrder(["VA", "VB", "VC", "VD", "VSS"], () => registers.SegmentsOn, "VD");
        socket.KeepVeeAfterVdd();
        CheckTestPins("TEST");
    }

    public override Commons Commons => scan.Commons;

    public override Electrodes Segments => scan.Segments;

    public override IReadOnlyList<SideDisplay> SideDisplays => sides.Displays;

    public override ContrastControl? Contrast => supply.Contrast;

    public override bool IsSelfClocked => master is { HasOscillator: true };

    public override bool WasExercised => base.WasExercised || (Findings.IsOfRecording && slave is { Lines: > 0 });

    protected override bool IsDisplayOn => registers.DisplayOn;

    protected override BlankCause? Standstill =>
        registers.Halt ? new($"HALT has stopped the clock and the supply of {Name}", "Send Power control with HALT at 0 (B2h).") : null;

    public override void Start() => ApplySettings();

    public override void CorruptLastWrite() => ram.CorruptLastWrite();

    public override void FinishPins()
    {
        access.EndReads();
        base.FinishPins();
    }

    public override void FinishRails(bool areSettled)
    {
        base.FinishRails(areSettled);
        scan.Finish();
        sides.Finish();
    }

    protected override void WriteData(Logic value)
    {
        if (acl is { IsRunning: true })
        {
            Journal.Record(TransferKind.Data, value, "Display data write", Acl.Loss);
            acl.ReportBusy();
            return;
        }

        access.Write(value);
        CheckFirstPage();
    }

    /// <summary>Section 4.17. The top half is "don't care".</summary>
    protected override Logic PeekStatus()
    {
        if (AddressedRegister is not { } register)
        {
            return Logic.AllX(8);
        }

        var value = new Logic((uint)registers.File.Read(register));
        return Logic.AllX(8).With(0, 4, value);
    }

    protected override Logic PeekData() => access.Holder;

    protected override void ReadStatus(Logic value)
    {
        access.Interrupt();
        var detail = Journal.WantsDetail ? $"RA={registers.ReadAddress.Value:X}h" : null;
        Journal.Record(TransferKind.Read, value, "Internal register read", detail);
        if (AddressedRegister is null)
        {
            Findings.Warning(
                Codes.AddressRange,
                $"There is no register at read address 1h, at {Journal.DescribeLast()}.",
                "A register's read address is the top half of the command that sets it.");
        }
    }

    protected override void ReadData(Logic value)
    {
        if (acl is { IsRunning: true })
        {
            Journal.Record(TransferKind.Read, value, "Display data read", Acl.Loss);
            acl.ReportBusy();
            return;
        }

        access.Read(value);
        CheckFirstPage();
    }

    protected override void Reset()
    {
        acl?.Cancel();
        registers.File.Reset();
        access.Reset();
        ApplySettings();
    }

    protected override void ForgetRam() => ram.Fill(Logic.AllX(8));

    protected override void ClearRam() => ram.Fill(new Logic(0));

    protected override void SkipWait() => acl?.Finish();

    protected override void EvaluateOtherPins()
    {
        master?.Evaluate();
        slave?.Evaluate(this);
        if (scan.HasWork)
        {
            scan.Evaluate();
        }

        sides.Evaluate();
        if (pmode.Changed)
        {
            ApplySettings();
        }
    }

    private void ClockEdge(bool level)
    {
        supply.ClockEdge();
        acl?.FollowClock();
        if (level)
        {
            sides.CountClock();
        }
    }

    /// <summary>Brings the clock, the supply and the outputs into line with the registers.</summary>
    private void ApplySettings()
    {
        var runs = Power.IsOn && !registers.Halt;
        var multiple = pmode.IsHigh ? null : registers.Boost;
        master?.ApplySettings(runs);
        var isOn = runs && registers.Pon && master is not null;
        supply.Apply(new SupplyState(runs, isOn, multiple, registers.Bias, registers.Volume.Value), registers.DisplayOn);
        scan.ApplySettings(runs, master?.PolarityPeriod);
        sides.ApplySettings(hasClock: runs && master is not null);
    }
}
