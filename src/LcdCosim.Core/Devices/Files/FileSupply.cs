using LcdCosim.Chips;
using LcdCosim.Input;
using LcdCosim.Kernel;
using LcdCosim.Timing;

namespace LcdCosim.Devices.Files;

/// <summary>A chip file's bands of supply voltage, and the figures that depend on them.</summary>
internal sealed class FileSupply
{
    private readonly bool isStated;

    public FileSupply(Field? supply)
    {
        var stated = supply?.Items ?? [];
        isStated = stated.Count > 0;
        Bands = isStated ? [.. stated.Select(ReadBand)] : [SupplyBand.Any];
    }

    public IReadOnlyList<SupplyBand> Bands { get; }

    /// <summary>The range of VDD that the bands span, if the file has any.</summary>
    public IReadOnlyList<Rating> Ratings =>
        isStated ? [new("VDD", Bands.Min(band => band.Low), Bands.Max(band => band.High), double.PositiveInfinity)] : [];

    /// <summary>A figure for each band, from one for all or from a list.</summary>
    public IReadOnlyList<Field> ForEachBand(Field field)
    {
        if (field is Scalar)
        {
            return [.. Enumerable.Repeat(field, Bands.Count)];
        }

        if (field.Items.Count != Bands.Count)
        {
            throw field.Place.Error(
                $"There are {field.Items.Count} figures for {Bands.Count} supply bands.",
                "Give one figure, or one for each band.");
        }

        return field.Items;
    }

    /// <summary>VIL and VIH as a function of the supply.</summary>
    public Func<double, Thresholds> ReadThresholds(FieldMap keys, TimingTable table)
    {
        Field? Figure(Key key, int band) => keys[key] is { } field ? ForEachBand(field)[band] : null;
        Thresholds Read(int band, double vdd) =>
            ThresholdFields.Read(Figure(ThresholdKeys.Low, band), Figure(ThresholdKeys.High, band), vdd, Thresholds.Usual);

        // Each band's figures are read at once, so that a mistake is found whichever supply is used.
        for (var band = 0; isStated && band < Bands.Count; band++)
        {
            Read(band, Bands[band].Low);
        }

        return vdd =>
        {
            // A supply under its band is a finding, and no fault of the file. So the figures are read as if it were within it.
            var band = table.BandFor(vdd);
            var lowest = Math.Max(Bands[band].Low, double.Epsilon);
            return Read(band, Math.Max(vdd, lowest));
        };
    }

    private static SupplyBand ReadBand(Field field)
    {
        var ends = field.Text.Split("..").Select(volts => Quantity.Parse(volts, Unit.Volts, field.Place)).ToList();
        if (ends is not [var low, var high] || low <= 0 || high < low)
        {
            throw field.Place.Error($"'{field.Text}' is not a range of supply voltage.", "Write it like 2.7V..4.5V.");
        }

        return new SupplyBand(low, high);
    }
}
