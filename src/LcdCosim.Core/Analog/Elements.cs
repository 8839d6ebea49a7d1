namespace LcdCosim.Analog;

/// <summary>A resistor, capacitor, switch or source. Its value is in ohms, farads or volts; a source's plus end is A.</summary>
internal sealed record Branch(Label Label, Node A, Node B, double Value);

/// <summary>The connections and output resistance of a follower.</summary>
internal sealed record Amplifier(Label Label, Node Input, Node OtherInput, Node Output, Node Supply, double Ohms);

/// <summary>The electrodes of a <see cref="CapacitorGrid"/> that are on one rail, each through the same resistance.</summary>
/// <param name="Node">It has their mean voltage.</param>
/// <param name="Rail">What they are switched to.</param>
/// <param name="Ohms">The resistance of one of them.</param>
internal sealed record ElectrodeGroup(Node Node, Node Rail, double Ohms);
