using LcdCosim.Board;
using LcdCosim.Findings;
using LcdCosim.Kernel;

namespace LcdCosim.Link;

/// <summary>
/// Reports what a program does and undoes within one instant. The bench takes only an instant's last levels, so no chip sees such a
/// pulse, but a processor would make it. An HDL's delta cycles look the same and are no fault, so only a program's lines come here.
/// </summary>
internal sealed class ZeroWidthPulses
{
    private readonly Socket socket;
    private readonly List<Line> lines = [];
    private readonly List<ClockedLine> clockedLines = [];
    private Instant instant;
    private int changesInInstant;
    private Line? resetAtPowerUp;

    public ZeroWidthPulses(Socket socket, IReadOnlyList<Junction> junctions, PinUses uses)
    {
        this.socket = socket;
        var byNet = new Dictionary<NetBit, Line>();
        foreach (var (index, junction) in junctions.Index())
        {
            for (var bit = 0; bit < junction.Port.Width; bit++)
            {
                var net = NetBit.Of(junction.Port.Net, bit);
                var name = junction.Port.Width == 1 ? junction.Port.Name : $"{junction.Port.Name}{bit}";
                byNet[net] = new Line(name, index, bit, uses[net], junction.Pull.Slice(bit, 1));
                lines.Add(byNet[net]);
            }
        }

        foreach (var clocked in uses.ClockedBits)
        {
            if (byNet.TryGetValue(clocked.Clock, out var clock) && byNet.TryGetValue(clocked.Data, out var data))
            {
                clockedLines.Add(new ClockedLine(clock, data, clocked));
            }
        }
    }

    /// <summary>Whether two accesses after the start changed pins with no time between them, which an access cost would prevent.</summary>
    public bool HasSharedAnInstant { get; private set; }

    private Instant Now => socket.Simulation.Now;

    /// <summary>Takes the levels of all ports after one access.</summary>
    public void Follow(Logic[] levels)
    {
        if (Now != instant)
        {
            instant = Now;
            changesInInstant = 0;
            lines.ForEach(line => line.StartInstant());
        }

        var hasChanged = false;
        foreach (var line in lines)
        {
            hasChanged |= line.Take(levels[line.Port].Slice(line.Bit, 1));
            if (line.HasJustMoved)
            {
                CheckPulse(line);
            }
        }

        foreach (var (clock, data, how) in clockedLines)
        {
            CheckClocking(clock, data, how);
        }

        if (hasChanged)
        {
            changesInInstant++;
        }

        HasSharedAnInstant |= changesInInstant > 1 && Now > Instant.Zero;
    }

    /// <summary>At time 0 a program may only be choosing its pins' first levels. It was meant as the reset if there is no other.</summary>
    public void Finish()
    {
        if (resetAtPowerUp is { } reset && socket.Circuit.Findings.All.Any(finding => finding.Code == Codes.NoReset))
        {
            ReportPulse(reset, Instant.Zero);
        }
    }

    private void CheckPulse(Line line)
    {
        var endsReset = line.Use == (line.IsHigh ? PinUse.ResetWhenLow : PinUse.ResetWhenHigh);
        if (line.Use != PinUse.Level && line.Edges > 1)
        {
            ReportPulse(line, Now);
        }
        else if (line.WasTaken)
        {
            Report(line, $"{line.Name} is set, clocked in and set back in one instant, so the chip takes its old level.", Now);
        }
        else if (endsReset && line.IsFirstDriven && Now > Instant.Zero)
        {
            ReportPulse(line, Now);
        }
        else if (endsReset && line.IsFirstDriven)
        {
            resetAtPowerUp = line;
        }
    }

    private void CheckClocking(Line clock, Line data, ClockedBit how)
    {
        var isActiveEdge = clock.HasJustMoved && clock.IsHigh == how.TakesAtRise;
        var hasNewLevel = data.Edges % 2 == 1;
        if (isActiveEdge && hasNewLevel && !data.HasJustMoved)
        {
            data.WasTaken = true;
        }

        if (!how.IsI2c || Now == Instant.Zero || !(clock.HasJustMoved || data.HasJustMoved))
        {
            return;
        }

        // SDA moving under a high SCL is a START or a STOP. With another edge in its instant, it looks like data or like nothing.
        data.HasMadeCondition |= data.HasJustMoved && clock.IsHigh && !clock.HasJustMoved;
        if (data.HasMadeCondition && data.Edges + clock.Edges > 1)
        {
            var message = $"A START or STOP lasts no time: {data.Name} moves while {clock.Name} is high, in the instant of another edge.";
            Report(data, message, Now);
        }
    }

    private void ReportPulse(Line line, Instant at) =>
        Report(line, $"{line.Name} goes {line.PulseWords} in one instant. That pulse has no width, so no chip sees it.", at);

    private void Report(Line line, string message, Instant at) => socket.Findings.Add(
        Severity.Error,
        Codes.ZeroWidth,
        message,
        $"Put a delay between the accesses to {line.Name}, or {AccessCost.Advice}",
        at);

    private sealed record ClockedLine(Line Clock, Line Data, ClockedBit How);

    /// <summary>One bit of a port, as the program drives it. Where it drives nothing, the level is the pull's, or else the last.</summary>
    private sealed class Line(string name, int port, int bit, PinUse use, Logic pull)
    {
        private Logic driven = Logic.Z;
        private Logic level = Logic.X;

        public string Name => name;

        public int Port => port;

        public int Bit => bit;

        public PinUse Use => use;

        public bool IsHigh => level.IsHigh;

        public bool HasJustMoved { get; private set; }

        /// <summary>In this instant, as are the flags below.</summary>
        public int Edges { get; private set; }

        public bool IsFirstDriven { get; private set; }

        /// <summary>Whether a clock took a level that the line got in this instant.</summary>
        public bool WasTaken { get; set; }

        public bool HasMadeCondition { get; set; }

        public string PulseWords => level.IsLow ? "high and low again" : "low and high again";

        public void StartInstant()
        {
            Edges = 0;
            IsFirstDriven = false;
            WasTaken = false;
            HasMadeCondition = false;

            // A pull counts once time has passed. Before that, a program may still choose the level that the pin starts with.
            if (!level.IsKnown)
            {
                level = pull;
            }
        }

        /// <summary>Tells whether the program drives it differently now.</summary>
        public bool Take(Logic value)
        {
            HasJustMoved = false;
            if (value == driven)
            {
                return false;
            }

            driven = value;
            var next = value == Logic.Z ? pull : value;
            if (!next.IsKnown || next == level)
            {
                return true;
            }

            if (level.IsKnown)
            {
                HasJustMoved = true;
                Edges++;
            }
            else
            {
                IsFirstDriven = true;
            }

            level = next;
            return true;
        }
    }
}
