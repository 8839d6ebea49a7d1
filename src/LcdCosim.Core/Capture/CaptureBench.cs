using LcdCosim.Benches;
using LcdCosim.Board;
using LcdCosim.Chips;
using LcdCosim.Chips.Checking;
using LcdCosim.Input;
using LcdCosim.Kernel;
using LcdCosim.Waveforms;

namespace LcdCosim.Capture;

/// <summary>Makes the bench for <c>check</c>: the chip in its recommended circuit, with a recording on its pins.</summary>
internal static class CaptureBench
{
    public static Bench For(Waveform waveform, CheckRequest request)
    {
        var recording = new Recording(waveform);
        var (model, map) = PinMapper.MapEitherForm(recording, request.Model, request.Maps, request.Scope, request.Bus);
        var shared = new SharedSignals(map);
        var wiring = new CaptureWiring(model, map);
        var bits = map.Mappings.SelectMany(mapping => mapping.Binding.Bits);
        var window = ReplayWindow.Of(waveform, request, recording.FirstSample(bits));
        var levels = CaptureLevels.For(recording, request, bits);
        var setup = new CheckSetup
        {
            Model = model,
            Place = new Place(waveform.Name),
            Connections = wiring.Connections,
            Straps = map.Straps,
            UnprobedPins = wiring.UnprobedPins,
            Values = request.Values,
            Cascade = request.Cascade,
            ChangesOf = pins => recording.ChangesIn(window, [.. pins.Select(pin => map.BindingOf(pin).Bits[0])]),
        };
        var plan = model.PlanCheck(setup);

        Part Play(Socket socket)
        {
            var findings = socket.Circuit.Findings.For(model.Contents is null ? CheckSetup.FirstChip : CheckSetup.Module);
            wiring.ReportUnprobed(findings);
            shared.Report(findings);
            plan.Explain?.Invoke(findings);
            levels?.Report(findings);
            return new Replay(socket, waveform, map, levels, window);
        }

        PartSpec[] parts = [setup.Supply("VDD", request.Vdd), wiring.Player(setup, Play), .. plan.Parts];
        return new Bench(Stem(waveform.Name), setup.Place, Folder: "", RecommendedCircuits.Expand(parts))
        {
            Nets = new FieldMap(setup.Place, plan.Nets),
            ModuleFiles = plan.Files,
        };
    }

    public static RunOptions Options(Waveform waveform, RunOptions options) =>
        options with { IsCapture = true, Resolution = waveform.Sampling?.Uncertainty ?? Duration.Zero, Thresholds = waveform.Thresholds };

    private static string Stem(string path)
    {
        if (path == InputFile.StandardInput)
        {
            return "stdin";
        }

        var unzipped = path.EndsWith(".gz", StringComparison.OrdinalIgnoreCase) ? path[..^3] : path;
        return Path.GetFileNameWithoutExtension(unzipped);
    }
}
