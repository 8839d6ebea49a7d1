using System.CommandLine;
using LcdCosim.Benches;
using LcdCosim.Input;

namespace LcdCosim.Cli;

/// <summary>A bench file, and the user's values for its parameters.</summary>
internal sealed class BenchOptions(Command command, PartCatalog catalog)
{
    private readonly Argument<string> file = command.Operand("BENCH", "The bench, a YAML file.");
    private readonly Option<string[]> set = command.Values("--set", "NAME=VALUE", "Give a parameter of the bench another value.");

    public string Path(ParseResult parsed) => parsed.GetRequiredValue(file);

    public FieldMap Overrides(ParseResult parsed) => parsed.Map(set);

    public BenchFile Open(ParseResult parsed) => BenchFile.Open(parsed.GetRequiredValue(file), catalog);

    public Bench Read(ParseResult parsed) => Open(parsed).With(Overrides(parsed));
}
