using LcdCosim.Board;
using LcdCosim.Chips;

namespace LcdCosim.Devices.Sharp;

/// <summary>The clock and power pins that Sharp's controllers have in common.</summary>
internal static class SharpPins
{
    public static readonly PinSpec[] ClockAndMode =
    [
        PinSpec.Input("CKS", "high for the clock on CK, low for the oscillator"),
        PinSpec.Input("CK", "external master clock"),
        PinSpec.Input("PMODE", "high to turn the pump off and take VOUT from outside"),
        PinSpec.Input("TEST", "must be low"),
    ];

    public static readonly CapturePin ExternalClock = new("CK", []) { OnlyIf = new("CKS", true), ActivityShowsMode = true };

    /// <summary>The power pins, around those of the chip's own kind of pump.</summary>
    public static PinSpec[] Supply(params IEnumerable<PinSpec> pump) =>
    [
        PinSpec.Analog("VDD", "logic supply"),
        .. PinSpec.Power("ground", "VSS"),
        .. PinSpec.Power("the pump's supply", "VEE"),
        .. pump,
        .. PinSpec.Power("the pump's output", "VOUT"),
        .. PinSpec.Power("top and bottom of the volume's range", "VR1", "VR2"),
        .. PinSpec.Power("rails of the dot matrix", "V0", "V1", "V2", "V3", "V4"),
        .. PinSpec.Power("the oscillator's resistor", "OSCI", "OSCO"),
    ];
}
