using LcdCosim.Findings;
using LcdCosim.Input;
using LcdCosim.Kernel;
using LcdCosim.Timing;

namespace LcdCosim.Board.Glue;

/// <summary>The setup, hold and pulse-width rules of a clocked glue part. A limit that the bench leaves out is assumed to be 0.</summary>
internal sealed class ClockedChecks : Part, ICheckedPart
{
    private static readonly Key SetupKey = new("setup", "The part's own limit on its data.");
    private static readonly Key HoldKey = new("hold", "The part's own limit on its data.");
    private static readonly Key PulseKey = new("pulse", "The part's own limit on the width of its clock.");

    private static readonly Moment DataChange = new("data change");
    private static readonly Moment Taken = new("taking edge");
    private static readonly PinMoments Pulse = new("clock");

    private readonly bool isLatch;
    private readonly Pin clock;
    private readonly Pin data;
    private readonly Pin clear;
    private readonly Pin preset;
    private readonly EdgeMonitor pulses;
    private readonly Marker taken;
    private readonly Marker dataChange;

    public ClockedChecks(Socket socket, string clockPin, bool isLatch)
        : base(socket.Simulation, socket.Name)
    {
        Pin Listen(string pin) => new(this, pin, socket.Wire(pin));

        this.isLatch = isLatch;
        TypeName = socket.Type.Name;
        clock = Listen(clockPin);
        data = Listen("D");
        clear = Listen("CLRB");
        preset = Listen("PREB");
        Checker = new Checker(Name, vdd: 0, socket.Circuit.Options.Resolution, new Journal(Simulation, Name));
        Checker.Apply(new TimingTable(TypeName, [default], ReadLimits(socket.Settings, clockPin)));
        pulses = new EdgeMonitor(Checker, clock, Pulse);
        taken = Checker[Taken];
        dataChange = Checker[DataChange];
    }

    public static IReadOnlyList<Key> Keys { get; } = [SetupKey, HoldKey, PulseKey];

    public string TypeName { get; }

    public Checker Checker { get; }

    public IReadOnlyList<Pin> Pins => [clock, data];

    protected override void Evaluate()
    {
        pulses.Evaluate();

        // The clock is marked before the data, so that data that changes with the edge has a hold time of 0.
        var isTakingEdge = isLatch ? clock.Fell : clock.Rose;
        var isForced = clear.IsLow || preset.IsLow;
        if (isTakingEdge && !isForced)
        {
            taken.Mark(clock.Edge);
        }

        if (data.Moved)
        {
            dataChange.Mark(data.Edge);
        }
    }

    private List<Limit> ReadLimits(FieldMap settings, string clockPin)
    {
        Limit Row(string symbol, string meaning, LimitKind kind, Moment from, Moment to, Key key)
        {
            var given = settings[key];
            return new Limit(symbol, meaning, kind, from, to, [given?.Time.Nanoseconds ?? 0]) { IsAssumed = given is null };
        }

        List<Limit> limits =
        [
            Row("tSU", "data setup", LimitKind.Setup, DataChange, Taken, SetupKey),
            Row("tH", "data hold", LimitKind.Minimum, Taken, DataChange, HoldKey),
            Row("tWH", $"{clockPin} high width", LimitKind.Minimum, Pulse.Rise, Pulse.Fall, PulseKey),
        ];
        if (!isLatch)
        {
            limits.Add(Row("tWL", $"{clockPin} low width", LimitKind.Minimum, Pulse.Fall, Pulse.Rise, PulseKey));
        }

        return limits;
    }
}
