using LcdCosim.Kernel;

namespace LcdCosim.Timing;

/// <summary>A part that has timing rules, a chip or glue alike. Its rules count for the verdict, and are in every report.</summary>
internal interface ICheckedPart
{
    string Name { get; }

    /// <summary>The name of its type, for messages.</summary>
    string TypeName { get; }

    Checker Checker { get; }

    /// <summary>The pins to draw around a violation.</summary>
    IReadOnlyList<Pin> Pins { get; }
}
