using System.Text;
using LcdCosim.Analog.Live;
using LcdCosim.Reports;
using LcdCosim.Running;

namespace LcdCosim;

/// <summary>What a run found out.</summary>
public sealed class Results
{
    internal Results(RunResult run) => Run = run;

    internal RunResult Run { get; }

    /// <summary>Whether it passed.</summary>
    public Verdict Verdict => Run.Verdict;

    /// <summary>When the run ended.</summary>
    public Instant End => Run.End;

    /// <summary>The bytes that the chips took or gave.</summary>
    public long Transfers => Run.Transfers;

    /// <summary>Every rule in force, the passing ones too.</summary>
    public IReadOnlyList<RuleMargin> Timing => [.. Run.Rules.Select(rule => new RuleMargin(rule))];

    /// <summary>What else was observed, worst first.</summary>
    public IReadOnlyList<Finding> Findings => Run.Findings;

    /// <summary>The first panel: a string for each row, with # for a lit pixel, . for a dark one and ? for unknown RAM.</summary>
    public IReadOnlyList<string> Pixels => field ??= Run.FirstPanel?.Pixels ?? [];

    /// <summary>The rule of that name with the least margin, among all parts.</summary>
    /// <exception cref="InputException">No such rule is in force.</exception>
    public RuleMargin Rule(string name) =>
        Script.Find(Timing.OrderBy(rule => rule.Margin?.Picoseconds ?? long.MaxValue), rule => rule.Name, name, "rule");

    /// <summary>A rail, by the name of its net.</summary>
    /// <exception cref="InputException">There is no such rail.</exception>
    public RailValues Rail(string name) => new(Script.Find(Run.Rails, rail => rail.Name, name, "rail"));

    /// <summary>The RMS voltage across a pixel of the first panel, counted in pin order.</summary>
    public double RmsVolts(int row, int column)
    {
        if (Run.FirstPanel?.Picture is not { } picture || row < 0 || row >= picture.Rows || column < 0 || column >= picture.Columns)
        {
            throw new ArgumentOutOfRangeException(nameof(row), $"There is no pixel {row},{column}.");
        }

        return picture.Rms(row, column);
    }

    /// <summary>The whole report, as <c>--json</c> writes it.</summary>
    public string ToJson()
    {
        using var stream = new MemoryStream();
        JsonReport.Write(stream, Run);
        return Encoding.UTF8.GetString(stream.ToArray());
    }

    /// <summary>The report as a terminal shows it, which makes a good message for a failed assertion.</summary>
    public override string ToString()
    {
        using var writer = new StringWriter();
        new TextReport(Run, new Page(writer, hasColour: false)).Write(files: []);
        return writer.ToString();
    }
}

/// <summary>How one timing rule of one part came out.</summary>
public sealed class RuleMargin
{
    private readonly RuleResult rule;

    internal RuleMargin(RuleResult rule) => this.rule = rule;

    /// <summary>The part.</summary>
    public string Part => rule.Part;

    /// <summary>The datasheet's symbol, such as tDS8.</summary>
    public string Name => rule.Limit.Symbol;

    /// <summary>The limit at the part's supply.</summary>
    public Duration Limit => rule.Required;

    /// <summary>Whether the limit is a maximum, and not a minimum.</summary>
    public bool IsMaximum => rule.Limit.IsMaximum;

    /// <summary>Whether the limit is not from the part's datasheet.</summary>
    public bool IsAssumed => rule.Limit.IsAssumed;

    /// <summary>How often the interval was measured.</summary>
    public long Checked => rule.Checked;

    /// <summary>How often it broke the limit.</summary>
    public long Violations => rule.Violations;

    /// <summary>Whether the bench accepts that it is broken, so that it does not decide the verdict.</summary>
    public bool IsWaived => rule.IsWaived;

    /// <summary>The least margin, which is negative if the limit was broken, or null if the interval never occurred.</summary>
    public Duration? Margin => rule.Margin;
}

/// <summary>A rail at the end of a run.</summary>
public sealed class RailValues
{
    private readonly RailResult rail;

    internal RailValues(RailResult rail) => this.rail = rail;

    /// <summary>The mean.</summary>
    public double FinalVolts => rail.FinalVolts;

    /// <summary>The ripple, peak to peak.</summary>
    public double RippleVolts => rail.RippleVolts;

    /// <summary>From when it stayed within 1 % of its final value, or null if it was still moving.</summary>
    public Instant? SettledAt => rail.SettledAt;
}
