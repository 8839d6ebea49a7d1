namespace LcdCosim.Tests.Support;

/// <summary>
/// An I2C waveform, drawn from the specification's figure. Every interval is generous but the one that is named, which has exactly the
/// given length.
/// </summary>
internal sealed class I2cTrace(string rule = "", double ns = 0)
{
    private const double Long = 8000;

    private bool isInFrame;

    public Trace Trace { get; } = new Trace().Start(("SCL", 1), ("SDA", 1), ("RESB", 1))
        .Pulse("RESB", 1000, 1000 + (rule == "tRW" ? ns : 20_000));

    public double Now { get; set; } = 100_000;

    /// <summary>How a line that nothing pulls low is written.</summary>
    public string Released { get; init; } = "1";

    /// <summary>The ninth bit of each byte: 0 to acknowledge.</summary>
    public char Answer { get; init; } = '0';

    public double UsualLow { get; init; } = Long;

    private double Low => rule switch { "tSCL" => ns / 2, "tLOW" => ns, _ => UsualLow };

    private double High => rule == "tSCL" ? ns / 2 : Length("tHIGH");

    public I2cTrace Start()
    {
        if (isInFrame)
        {
            Rise(Released);
            Now += Length("tSU:STA");
        }

        isInFrame = true;
        Trace.Set(Now, "SDA", 0).Set(Now += Length("tHD:STA"), "SCL", 0);
        return this;
    }

    public I2cTrace Stop()
    {
        Rise("0");
        Trace.Set(Now += Length("tSU:STO"), "SDA", Released);
        Now += Length("tBUF");
        isInFrame = false;
        return this;
    }

    public I2cTrace Bits(string bits)
    {
        foreach (var bit in bits)
        {
            Rise(bit == '1' ? Released : $"{bit}");
            Trace.Set(Now += High, "SCL", 0);
        }

        return this;
    }

    public I2cTrace Bytes(params IEnumerable<int> bytes) => Bits(string.Concat(bytes.Select(value => $"{value:B8}{Answer}")));

    public I2cTrace Frame(params IEnumerable<int> bytes) => Start().Bytes(bytes).Stop();

    public I2cTrace Wait(double waitNs)
    {
        Now += waitNs;
        return this;
    }

    private double Length(string name) => rule == name ? ns : Long;

    private void Rise(string data)
    {
        var change = rule switch { "tHD:DAT" => ns, "tSU:DAT" => Low - ns, _ => Low / 2 };
        Trace.Set(Now + change, "SDA", data).Set(Now += Low, "SCL", Released);
    }
}
