using System.CommandLine;
using LcdCosim.Board;
using LcdCosim.Capture;
using LcdCosim.Input;

namespace LcdCosim.Cli;

internal sealed class CheckCommand : Command
{
    public CheckCommand(Terminal terminal)
        : base("check", Syntax.WithExample("Play a recorded waveform into a chip.", "check bus.vcd --chip LH155BA --map RS=addr[0]"))
    {
        var chip = this.Value("--chip", "NAME|FILE.yaml", "One of those that 'lcdcosim chips' lists, or a chip or module file.");
        chip.Required = true;
        var file = new WaveformOptions(this);
        var bus = this.Value("--bus", "BUS", "80, 68, serial, i2c or stn. Default: whichever the signals show.");
        var map = this.Values("--map", "PIN=SIGNAL", "Put a signal on a pin: a name, bus[7:0], a list a,b,c, !SIGNAL, 0 or 1.");
        var scope = this.Value("--scope", "NAME", "Match names only within this scope of the file.");
        var set = this.Values("--set", "NAME=VALUE", "Give a value of the recommended circuit, or an assumed one.");
        var cascade = this.Value("--cascade", "N", "The number of column drivers. Default: from the clocks in a line.");
        var from = this.Value("--from", "TIME", "Start at this time of the file.");
        var to = this.Value("--to", "TIME", "Stop at this time of the file.");
        var init =
            this.Value("--init", "BYTES|none", "The commands that came before a recording that starts in mid-stream, in hex: 28,0C,06.");
        var outputs = new Outputs(this, terminal, defaultFolder: null);
        SetAction(parsed =>
        {
            var model = terminal.Catalog.GetTarget(parsed.GetRequiredValue(chip), new Place(chip.Name));
            var request = new CheckRequest(model, file.Vdd(parsed))
            {
                Bus = parsed.Field(bus),
                Maps = parsed.Pairs(map),
                Scope = parsed.Field(scope),
                Values = parsed.Map(set),
                Cascade = parsed.Field(cascade),
                From = parsed.Field(from),
                To = parsed.Field(to),
                HasOwnThresholds = file.HasThresholds(parsed),
            };
            using var waveform = file.Open(parsed, request.Model);
            var earlier = parsed.Field(init) is { } bytes ? EarlierBytes.Parse(bytes) : null;
            var options = CaptureBench.Options(waveform, outputs.RunOptions(parsed)) with { EarlierBytes = earlier };
            return outputs.Run(parsed, Surveyor.Inform(CaptureBench.For(waveform, request), options), options);
        });
    }
}
