using LcdCosim.Analog;
using LcdCosim.Analog.Live;
using LcdCosim.Board;
using LcdCosim.Board.Power;

namespace LcdCosim.Chips;

/// <summary>What one power pin must not be, measured against another.</summary>
internal enum PinPairFault
{
    Above,
    Below,

    /// <summary>On, while the other is off.</summary>
    OnWithout,
}

/// <summary>A rule on one power pin against another. It holds at all times, also while the supplies come and go.</summary>
/// <param name="Pin">The pin that is judged.</param>
/// <param name="Fault">What it must not be.</param>
/// <param name="Other">The pin that it is measured against.</param>
/// <param name="Report">Is given the voltages of the two pins, in that order, when the rule is broken.</param>
internal sealed record PinPairRule(string Pin, PinPairFault Fault, string Other, Action<double, double> Report)
{
    /// <summary>How far above or below the other pin it may go.</summary>
    public double Margin { get; init; }

    public bool IsBrokenBy(double volts, double otherVolts) => Fault switch
    {
        PinPairFault.Above => volts > otherVolts + Margin + RatingMonitor.Rounding,
        PinPairFault.Below => volts < otherVolts - Margin - RatingMonitor.Rounding,
        _ => volts > RatingMonitor.LiveVolts && otherVolts < RatingMonitor.LiveVolts,
    };
}

/// <summary>
/// Reports the first of some rules to be broken, once. Only a pin whose voltage a supply fixes is judged: a rail with a capacitor lags
/// the ideal step of a simulated supply by more than it would on a board.
/// </summary>
internal sealed class PinPairMonitor
{
    private readonly LiveNetwork analog;
    private readonly WiredRule[] rules;

    private PinPairMonitor(LiveNetwork analog, WiredRule[] rules)
    {
        this.analog = analog;
        this.rules = rules;
    }

    public static void Start(Socket socket, params IEnumerable<PinPairRule> rules)
    {
        var wired = new List<WiredRule>();
        foreach (var rule in rules)
        {
            if (socket.Nodes.TryGetValue(rule.Pin, out var node) && socket.Circuit.Supplies.IsHeld(node))
            {
                var otherRail = rule.Other == socket.Type.SupplyPin ? socket.Rail(rule.Other) : null;
                wired.Add(new WiredRule(rule, node, socket.NodeOrOpen(rule.Other), otherRail));
            }
        }

        if (wired.Count > 0)
        {
            var analog = socket.Circuit.Analog;
            analog.Sampled += new PinPairMonitor(analog, [.. wired]).Sample;
        }
    }

    private void Sample()
    {
        var solver = analog.Solver;
        foreach (var (rule, node, otherNode, otherRail) in rules)
        {
            var volts = solver.Volts(node);
            var otherVolts = otherRail?.FedVolts ?? solver.Volts(otherNode);
            if (rule.IsBrokenBy(volts, otherVolts))
            {
                analog.Sampled -= Sample;
                rule.Report(volts, otherVolts);
                return;
            }
        }
    }

    private readonly record struct WiredRule(PinPairRule Rule, Node Node, Node OtherNode, LogicRail? OtherRail);
}
