namespace LcdCosim.Analog.Live;

/// <summary>A node whose voltage is reported.</summary>
internal sealed class Rail(string name, Node node)
{
    public string Name => name;

    public Node Node => node;

    /// <summary>At the last sample.</summary>
    public double Volts { get; set; }
}

/// <summary>A source whose current is reported.</summary>
internal sealed record Feed(string Name, Source Source, Node Plus, Node Minus);
