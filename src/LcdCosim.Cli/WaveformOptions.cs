using System.CommandLine;
using LcdCosim.Input;
using LcdCosim.Waveforms;

namespace LcdCosim.Cli;

/// <summary>A waveform file, and what the user may have to say about it.</summary>
internal sealed class WaveformOptions(Command command)
{
    private const double DefaultVdd = 3.3;

    private static readonly Setting Supply = new("VDD", Unit.Volts, null, "") { Most = 100 };
    private static readonly Setting Rate = new("The sample rate", Unit.Hertz, null, "") { Least = 1 };

    private readonly Argument<string> file = command.Operand("FILE", "A VCD, FST, sigrok or CSV file, or - for standard input.");
    private readonly Option<string> vdd = command.Value("--vdd", "VOLTS", "The logic supply. Default: 3.3.");
    private readonly Option<string> resolution =
        command.Value("--resolution", "TIME|RATE", "The sample period or rate of a capture; 0 for exact times.");
    private readonly Option<string> timescale =
        command.Value("--timescale", "TIME", "The unit of the file's times, if it states no usable one.");

    public static double? ReadVdd(Field? field) => field is null ? null : Supply.Read(field);

    public double Vdd(ParseResult parsed) => ReadVdd(parsed.Field(vdd)) ?? DefaultVdd;

    public Waveform Open(ParseResult parsed) => WaveformFile.Open(
        parsed.GetRequiredValue(file),
        new ReadOptions(ReadPeriod(parsed.Field(resolution)), parsed.Field(timescale)?.PositiveTime, Vdd(parsed)));

    private static Duration? ReadPeriod(Field? field) => field?.Text.TrimEnd().EndsWith("Hz", StringComparison.OrdinalIgnoreCase) == true
        ? Duration.FromSeconds(1 / Rate.Read(field))
        : field?.Time;
}
