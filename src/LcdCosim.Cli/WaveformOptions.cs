using System.CommandLine;
using LcdCosim.Chips;
using LcdCosim.Input;
using LcdCosim.Kernel;
using LcdCosim.Waveforms;

namespace LcdCosim.Cli;

/// <summary>A waveform file, and what the user may have to say about it.</summary>
internal sealed class WaveformOptions(Command command)
{
    private const double DefaultVdd = 3.3;

    private static readonly Setting Supply = new("VDD", Unit.Volts, null, "") { Max = 100 };
    private static readonly Setting Rate = new("The sample rate", Unit.Hertz, null, "") { Min = 1 };

    private readonly Argument<string> file = command.Operand("FILE", "A VCD, FST, sigrok or CSV file, or - for standard input.");
    private readonly Option<string> vdd = command.Value("--vdd", "VOLTS", "The logic supply. Default: 3.3.");
    private readonly Option<string> resolution =
        command.Value("--resolution", "TIME|RATE", "The sample period or rate of a capture; 0 for exact times.");
    private readonly Option<string> timescale =
        command.Value("--timescale", "TIME", "The unit of the file's times, if it states no usable one.");

    private readonly Option<string> vil =
        command.Value("--vil", "VOLTS|PERCENT", "An analog channel is low under this. Default: the chip's own level, or 20%.");
    private readonly Option<string> vih =
        command.Value("--vih", "VOLTS|PERCENT", "An analog channel is high over this. Default: the chip's own level, or 80%.");

    public static double? ReadVdd(Field? field) => field is null ? null : Supply.Read(field);

    public double Vdd(ParseResult parsed) => ReadVdd(parsed.Field(vdd)) ?? DefaultVdd;

    public bool HasThresholds(ParseResult parsed) => (parsed.Field(vil) ?? parsed.Field(vih)) is not null;

    public Waveform Open(ParseResult parsed, ChipModel? chip)
    {
        var volts = Vdd(parsed);
        var isSupplyGiven = parsed.Field(vdd) is not null;
        var options = new ReadOptions(ReadPeriod(parsed.Field(resolution)), parsed.Field(timescale)?.PositiveTime, volts)
        {
            Rating = chip?.InputMax is { } max ? new(max.VoltsAt(volts), max.IsAssumed, isSupplyGiven) : null,
            Thresholds = ThresholdFields.Read(parsed.Field(vil), parsed.Field(vih), volts, chip?.InputLevels(volts) ?? Thresholds.Usual),
        };
        return WaveformFile.Open(parsed.GetRequiredValue(file), options);
    }

    private static Duration? ReadPeriod(Field? field)
    {
        if (field is null)
        {
            return null;
        }

        var isRate = field.Text.TrimEnd().EndsWith("Hz", StringComparison.OrdinalIgnoreCase);
        return isRate ? Duration.FromSeconds(1 / Rate.Read(field)) : field.Time;
    }
}
