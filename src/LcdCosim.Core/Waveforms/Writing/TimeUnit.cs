namespace LcdCosim.Waveforms.Writing;

/// <summary>A unit of a VCD's timescale. GTKWave counts in it, whether a tick is 1, 10 or 100 of them.</summary>
internal sealed record TimeUnit(string Symbol, long Picoseconds)
{
    public static TimeUnit Of(Duration tick) => tick.Picoseconds switch
    {
        < 1000 => new("ps", 1),
        < 1_000_000 => new("ns", 1000),
        _ => new("us", 1_000_000),
    };
}
