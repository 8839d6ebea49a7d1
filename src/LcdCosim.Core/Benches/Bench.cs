using LcdCosim.Chips;
using LcdCosim.Findings;
using LcdCosim.Input;
using LcdCosim.Panels;

namespace LcdCosim.Benches;

/// <summary>A circuit with its stimulus and what is expected of it. <c>run</c> reads one, and <c>check</c> makes one up.</summary>
/// <param name="Name">The stem of the output files.</param>
/// <param name="Place">The file.</param>
/// <param name="Folder">Where the files that it names are found.</param>
/// <param name="Parts">Its parts, with each recommended circuit written out.</param>
internal sealed record Bench(string Name, Place Place, string Folder, IReadOnlyList<PartSpec> Parts)
{
    /// <summary>Null unless the file's code page had to be guessed.</summary>
    public CodePageGuess? Guess { get; init; }

    /// <summary>The user's module files that it was written out from.</summary>
    public IReadOnlyList<string> ModuleFiles { get; init; } = [];

    public FieldMap Nets { get; init; } = new(Place, []);

    public FieldMap Expect { get; init; } = new(Place, []);

    /// <summary>When to stop. If null, the run goes on until the rails have settled and the picture has been shown.</summary>
    public Instant? Until { get; init; }

    public Mirror Mirror { get; init; }

    public IReadOnlyList<Waiver> Waivers { get; init; } = [];

    public ViewOptions View { get; init; } = new();
}
