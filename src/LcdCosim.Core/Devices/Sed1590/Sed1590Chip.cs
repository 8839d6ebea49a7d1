using LcdCosim.Board;
using LcdCosim.Buses.Hosting;
using LcdCosim.Buses.Parallel;
using LcdCosim.Chips;
using LcdCosim.Chips.Blocks;
using LcdCosim.Findings;
using LcdCosim.Kernel;
using LcdCosim.Panels;

namespace LcdCosim.Devices.Sed1590;

/// <summary>An SED1590 on the board. What is assumed or not modelled is listed in <see cref="Sed1590Model"/>.</summary>
internal sealed partial class Sed1590Chip : Controller
{
    private const int PortBits = 5;

    private readonly Registers registers = new();
    private readonly ParameterReader<Sed1590Chip> parameters;
    private readonly DisplayRam ram = new();
    private readonly RamAccess access;
    private readonly TimingGenerator? master;
    private readonly ColumnScan scan;
    private readonly PowerPins power;
    private readonly Driver slp;
    private readonly Driver cod;
    private readonly Duration busyTime;
    private DataMode mode;
    private Instant readyAt;
    private Instant sleepChangedAt;

    // Until a reset or SLPON, a recording may be of a chip that woke long before it began.
    private bool hasBeenPutToSleep;

    public Sed1590Chip(ChipModel model, Socket socket)
        : base(model, socket, "RES")
    {
        Checker.Apply(Sed1590Limits.Outputs);
        IsMaster = socket.Strap("M/S");
        Position = (socket.Strap("LR1") ? 2 : 0) + (socket.Strap("LR0") ? 1 : 0);
        Group = ChipGroup.Join(this);
        parameters = new ParameterReader<Sed1590Chip>(this, "with A0 high");
        access = new RamAccess(this, registers, ram);
        master = IsMaster ? new TimingGenerator(this, registers) : null;
        scan = new ColumnScan(this, registers, ram);
        power = new PowerPins(socket, Ratings);
        slp = socket.Output("SLP");
        cod = socket.Output("COD");
        busyTime = Bus.Table.LongestMinimum(Vdd, ParallelMoments.WriteEnd, ParallelMoments.StrobeStart);
    }

    /// <summary>Raised when a command or a reset may have changed <see cref="Lines"/>.</summary>
    public event Action? SettingsApplied;

    /// <summary>What a transfer with A0 high is, once the command has its parameters.</summary>
    private enum DataMode
    {
        None,
        WriteRam,
        ReadPort,
    }

    public bool IsMaster { get; }

    /// <summary>LR1 and LR0: 0 for the leftmost 160 columns.</summary>
    public int Position { get; }

    public ChipGroup Group { get; }

    /// <summary>The duty.</summary>
    public int Lines => registers.Groups * MultiLine.RowsAtOnce;

    public override Electrodes Segments => scan.Segments;

    public override bool IsSecondary => Group.ReportingChip != this;

    public override ImageFormat Image => DisplayRam.ImageFor(Group.Width);

    public override bool IsSelfClocked => ChipGroup.ChipOn(Socket, "CL")?.master is { HasOscillator: true };

    protected override bool IsDisplayOn => registers.DisplayOn;

    protected override BlankCause? Standstill
    {
        get
        {
            if (registers.IsAsleep)
            {
                return new($"{Name} is asleep, which stops its clock and the drive voltages", "Send SLPOFF (94h).");
            }

            return registers.ShowsChipAt(Position) ? null : new($"DVDSET has blanked {Name}", $"Set bit {Position} of its parameter.");
        }
    }

    /// <summary>A finding about what the host sent, which every chip of the panel has seen alike.</summary>
    public void Report(Severity severity, string code, string message, string remedy)
    {
        if (!IsSecondary)
        {
            Findings.Add(severity, code, message, remedy);
        }
    }

    public override void Start() => ApplySettings();

    public override void CorruptLastWrite() => access.CorruptLastWrite();

    public override void FinishPins()
    {
        parameters.Finish();
        base.FinishPins();
    }

    public override void FinishRails(bool areSettled)
    {
        base.FinishRails(areSettled);
        power.Finish(areSettled);
        scan.Finish();
    }

    protected override void WriteData(Logic value)
    {
        BeginWrite();
        if (parameters.IsWaiting)
        {
            if (parameters.Take(value))
            {
                ApplySettings();
            }
        }
        else if (mode == DataMode.WriteRam)
        {
            access.Write(value);
        }
        else
        {
            // Before the first command, a recording may have begun in the middle of a write.
            Journal.Record(TransferKind.Data, value, "stray data", "lost: not in write mode");
            Report(
                Findings.ErrorUnless(restsOnUnrecorded: Journal.Commands == 0),
                Codes.StrayData,
                $"The {Journal.DescribeLast()} is no parameter and comes outside write mode, so it is lost.",
                "Send MWRITE (5Ch) before display data, and again after any other command, RETURN too. A0 is low for a command.");
        }
    }

    protected override Logic PeekStatus() => IsSecondary ? Logic.AllZ(8) : registers.Status(isBusy: Now < readyAt);

    /// <summary>One chip answers for the group. For the output port that is the master.</summary>
    protected override Logic PeekData()
    {
        if (mode == DataMode.ReadPort)
        {
            return IsMaster ? Logic.AllX(8).With(0, PortBits, cod.Value) : Logic.AllZ(8);
        }

        return IsSecondary ? Logic.AllZ(8) : Logic.AllX(8);
    }

    protected override void ReadStatus(Logic value)
    {
        access.BeginTransfer();
        Journal.Record(TransferKind.Read, value, "STREAD", "status read");
    }

    protected override void ReadData(Logic value)
    {
        access.BeginTransfer();
        Journal.Record(TransferKind.Read, value, mode == DataMode.ReadPort ? "output port" : "display data read");
        if (mode != DataMode.ReadPort)
        {
            Report(
                Severity.Warning,
                Codes.NotModelled,
                $"The {Journal.DescribeLast()} is a read of display data, for which the datasheet lists no command. The model gives X.",
                "Read with A0 high only after VOLRD (B6h), and with A0 low for the status.");
        }
    }

    protected override void Reset()
    {
        registers.File.Reset();
        hasBeenPutToSleep = true;
        access.Clear();
        parameters.Reset();
        mode = DataMode.None;
        ApplySettings();
    }

    protected override void ForgetRam() => ram.Fill(MultiLineSegments.UnknownPixels);

    protected override void ClearRam() => ram.Fill(0);

    protected override void SkipWait()
    {
        readyAt = Now;
        sleepChangedAt = Now - Sed1590Limits.SleepWait;
    }

    protected override void PowerDown()
    {
        power.CheckPowerDown();
        base.PowerDown();
    }

    protected override void EvaluateOtherPins()
    {
        master?.Evaluate();
        scan.Evaluate();
    }

    private void BeginWrite()
    {
        readyAt = Now + busyTime;
        access.BeginTransfer();
    }

    /// <summary>Brings the clock and the outputs into line with the registers.</summary>
    private void ApplySettings()
    {
        var isAwake = !registers.IsAsleep;
        if (slp.Value != Logic.Of(isAwake))
        {
            sleepChangedAt = Now;
            slp.Set(Logic.Of(isAwake));
            power.SetAwake(isAwake);
        }

        cod.Set(new Logic((uint)registers.Port));
        master?.ApplySettings();
        scan.ApplySettings();
        SettingsApplied?.Invoke();
    }
}
