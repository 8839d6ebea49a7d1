using LcdCosim.Benches;
using LcdCosim.Board;
using LcdCosim.Buses.Stn;
using LcdCosim.Chips;
using LcdCosim.Input;
using LcdCosim.Kernel;
using LcdCosim.Waveforms;

namespace LcdCosim.Capture;

/// <summary>Makes the bench for <c>check</c>: the chip in its recommended circuit, with a recording on its pins.</summary>
internal static class CaptureBench
{
    private const string ChipName = "u1";

    public static Bench For(Waveform waveform, CheckRequest request)
    {
        var (recording, place) = (new Recording(waveform), new Place(waveform.Name));
        var map = new PinMapper(recording, request.Model, request.Maps, request.Scope).Map(request.Bus);
        var wiring = new CaptureWiring(place, request.Model, map);
        var bits = map.Mappings.SelectMany(mapping => mapping.Binding.Bits);
        var window = ReplayWindow.Of(waveform, request, recording.FirstSample(bits));
        var levels = CaptureLevels.For(recording, request, bits);
        var panel = map.Bus.Kind == StnMoments.Bus ? new PanelBench(wiring, request, recording, window) : null;

        Part Play(Socket socket)
        {
            wiring.ReportUnprobed(socket.Circuit.Findings.For(ChipName));
            panel?.Report(socket.Circuit.Findings.For(ChipName));
            levels?.Report(socket.Circuit.Findings.For(ChipName));
            var info = new CaptureInfo(waveform.Name, map.Mappings, waveform.Sampling, levels);
            return new Replay(socket, waveform, info, map.Straps, window);
        }

        PartSpec[] parts = [wiring.Supply("VDD", request.Vdd), wiring.Player(Play), .. panel?.Parts() ?? Controllers(wiring, request)];
        return new Bench(Stem(waveform.Name), place, Folder: "", RecommendedCircuits.Expand(parts));
    }

    public static RunOptions Options(Waveform waveform, RunOptions options) =>
        options with { IsCapture = true, Resolution = waveform.Sampling?.Uncertainty ?? Duration.Zero, Thresholds = waveform.Thresholds };

    private static string Stem(string path) => path == InputFile.StandardInput
        ? "stdin"
        : Path.GetFileNameWithoutExtension(path.EndsWith(".gz", StringComparison.OrdinalIgnoreCase) ? path[..^3] : path);

    private static IEnumerable<PartSpec> Controllers(CaptureWiring wiring, CheckRequest request)
    {
        var (model, lone) = (request.Model, LoneChip(wiring, request));
        if (request.Cascade is not { } count || count.Text.Trim() == "1")
        {
            return [lone];
        }

        var cascade = model.Cascade
            ?? throw count.Place.Error($"The {model.Name} is checked one chip at a time.", "Leave this out: it counts column drivers.");
        return cascade(count, wiring.Map.Straps).Select((own, index) => lone with
        {
            Name = $"u{index + 1}",
            Pins = wiring.Fields(own).Entries.Aggregate(lone.Pins, (pins, entry) => pins.With(entry)),
        });
    }

    private static PartSpec LoneChip(CaptureWiring wiring, CheckRequest request)
    {
        var (model, place) = (request.Model, request.Values.Place);
        request.AllowValues();
        Entry[] sections =
        [
            new(ChipModel.CircuitKey, place, request.ValuesOf(model.CircuitValues)),
            new(ChipModel.AssumeKey, place, request.ValuesOf(model.Assumed)),
            .. request.Values.Entries.Where(entry => model.FileKeys.Any(entry.Is)),
        ];
        var pins = wiring.Fields([("VDD", "VDD"), .. wiring.PinsOf(model.Type)]);
        return new PartSpec(ChipName, wiring.Place, model.Type, new FieldMap(place, sections), pins)
        {
            Model = model,
            UnprobedPins = wiring.UnprobedPins,
        };
    }
}
