using LcdCosim.Board;
using LcdCosim.Buses;
using LcdCosim.Buses.Hosting;
using LcdCosim.Buses.I2c;
using LcdCosim.Input;
using LcdCosim.Input.Images;
using LcdCosim.Kernel;

namespace LcdCosim.Hosts;

/// <summary>Reads a host's program, and refuses a step that its bus or its wiring cannot do.</summary>
internal sealed class ProgramReader(Socket host, IBusTarget chip, bool canRead)
{
    private const long MaxRepeats = 10_000_000_000;

    private static readonly string[] StepNames =
        ["reset", "command", "data", "text", "image", "read", "poll", "wait", "repeat", "set", "select", "address", "frame"];

    public IReadOnlyList<Step> Read(Field program) => [.. program.Items.SelectMany(ReadStep)];

    /// <summary>A list may hold a parameter that is itself a list.</summary>
    private static byte[] Bytes(Field field) => [.. field.Items.SelectMany(item => item.Items).Select(item => item.Byte)];

    private static Step ReadBytes(Field field, bool isCommand)
    {
        if (field is not FieldMap run)
        {
            return new Send(isCommand, Bytes(field));
        }

        run.Allow("key of a run of bytes", "count", "first", "increment");
        var count = run.Need("count", "A run of bytes", "1024").Integer(0, MaxRepeats);
        return new SendRun(isCommand, count, run["first"]?.Byte ?? 0, (int)(run["increment"]?.Integer(-255, 255) ?? 0));
    }

    private IEnumerable<Step> ReadStep(Field item)
    {
        if (item.Map.Allow("step", StepNames).Entries is not [{ Place: var place, Value: var value } step])
        {
            throw item.Place.Error("A step has exactly one key.", "Start each step with its own '-'.");
        }

        return StepNames.First(step.Is) switch
        {
            "reset" => [new Reset(Wired(Host.ResetPin, place, value.PositiveTime))],
            "command" => [ReadBytes(value, isCommand: true)],
            "data" => [ReadBytes(value, isCommand: false)],
            "image" => ReadImage(value),
            "text" => [ReadText(value)],
            "read" => [Reading(value.Place, ReadRead(value))],
            "poll" => [Reading(value.Place, new Poll(value.PositiveTime, place))],
            "address" => [OnI2c(place, new ChooseAddress((int)value.Integer(0, 0x7F)))],
            "frame" => [OnI2c(place, new SendFrame(Bytes(value)))],
            "wait" => [new Wait(value.Time)],
            "repeat" => [ReadRepeat(value.Map.Allow("key of a repeat", "times", "steps"))],
            "set" => [new SetPins([.. value.Map.Entries.Select(ReadLevel)])],
            _ => [new Choose([.. value.Items.Select(pin => pin.Choice(Host.SelectPins)).Select(pin => Wired(pin, place, pin))])],
        };
    }

    private T Wired<T>(string pin, Place place, T result) => host.IsWired(pin)
        ? result
        : throw place.Error($"This step needs {pin}, which {host.Name} has not wired.", "Add it to the host's pins.");

    private Repeat ReadRepeat(FieldMap repeat) =>
        new(repeat.Need("times", "A repeat", "8").Integer(0, MaxRepeats), Read(repeat.Need("steps", "A repeat", "[data: 0]")));

    private Step Reading(Place place, Step step) => canRead
        ? step
        : throw place.Error($"{host.Name} cannot read.", "The serial bus is write-only, and a parallel host needs RD or RW wired.");

    private Step OnI2c(Place place, Step step) => chip.BusKind == BusKind.I2c
        ? step
        : throw place.Error($"This step is for an I2C host, and {host.Name} is on the {chip.BusKind.Title}.", "Remove it.");

    private Send ReadText(Field field)
    {
        if (!chip.TakesText)
        {
            throw field.Place.Error($"The {chip.TypeName} has no character ROM to show text.", "Send an image, or bytes with 'data'.");
        }

        // Below 10h are the CGRAM's glyphs, which YAML writes as "\x01". A line break would be taken for one of them.
        var refused = field.Text.EnumerateRunes().Where(letter => !letter.IsAscii || letter.Value is '\n' or '\r').ToList();
        return refused is [var first, ..]
            ? throw field.Place.Error(
                $"The text has U+{first.Value:X4}, and only one line of ASCII can be sent as text.",
                "Send other codes with 'data', and move to another line with a DDRAM address.")
            : new Send(IsCommand: false, System.Text.Encoding.ASCII.GetBytes(field.Text));
    }

    private static Receive ReadRead(Field field)
    {
        static byte? Expected(Field item) => item.Text.ToUpperInvariant() is "ANY" or "" ? null : item.Byte;
        var read = field.MapOr("expect").Allow("key of a read", "from", "expect", "mask");
        var expected = read["expect"]?.Items.Select(Expected) ?? [null];
        var isCommand = read["from"]?.Choice("data", "register", "status") is "register" or "status";
        return new Receive(isCommand, [.. expected], read["mask"]?.Byte ?? 0xFF, field.Place);
    }

    private (string Pin, Logic Value) ReadLevel(Entry entry)
    {
        var pin = PinKey.Find(host.Type, entry.Key)
            ?? throw entry.Place.Error($"Unknown pin of {host.Name}: '{entry.Key}'.", Spelling.Suggest(entry.Key, host.Wires.Keys));
        var level = entry.Value.Text.ToUpperInvariant() switch
        {
            "X" => Logic.AllX(pin.Width),
            "Z" => Logic.AllZ(pin.Width),
            _ => new Logic((uint)entry.Value.Integer(0, Logic.Mask(pin.Width))),
        };
        return Wired(pin.Name, entry.Place, (pin.Name, level));
    }

    private IEnumerable<Step> ReadImage(Field field)
    {
        var format = chip.Image
            ?? throw field.Place.Error($"The {chip.TypeName} has no graphic RAM for an image.", "Send bytes with 'data'.");
        var window = (field as FieldMap)?.Allow("key of an image", "file", "x", "y");
        var file = window?.Need("file", "An image", "logo.png") ?? field;
        var image = ImageFile.Read(host.Circuit.Locate(file.Text), file.Place);
        if (window is null && (image.Width > format.Width || image.Height > format.Height))
        {
            throw file.Place.Error(
                $"'{file.Text}' is {image.Width}x{image.Height}, and the {chip.TypeName} holds {format.Width}x{format.Height}.",
                $"Scale it, or send a part of it: image: {{file: {file.Text}, x: 0, y: 0}}");
        }

        var (left, top) = (window?["x"]?.Integer(0, image.Width - 1) ?? 0, window?["y"]?.Integer(0, image.Height - 1) ?? 0);
        return format.Steps(image.Window((int)left, (int)top, format.Width, format.Height));
    }
}
