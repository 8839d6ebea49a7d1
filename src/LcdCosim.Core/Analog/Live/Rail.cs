namespace LcdCosim.Analog.Live;

/// <summary>A node whose voltage is reported.</summary>
internal sealed class Rail(string name, Node node)
{
    public string Name => name;

    public Node Node => node;

    /// <summary>At the last sample.</summary>
    public double Volts { get; set; }

    /// <summary>
    /// What the circuit gives it without its glass, as of the last line. Null unless the rail is so soft that the glass's edges kick it.
    /// </summary>
    public double? UnloadedVolts { get; set; }

    public bool IsKicked => UnloadedVolts is not null;
}

/// <summary>A source whose current is reported.</summary>
internal sealed record Feed(string Name, Source Source, Node Plus, Node Minus);
