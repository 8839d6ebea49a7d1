using System.Device.I2c;
using Iot.Device.CharacterLcd;
using LcdCosim.Tests.Chips.Hd44780;

namespace LcdCosim.Tests.Chips.Pcf8574;

/// <summary>The driver of the package Iot.Device.Bindings, on the backpack module.</summary>
public class RealClientTests
{
    [Fact]
    public void Its_text_appears_and_it_breaks_only_tAS()
    {
        var report = Tool.RunBench(BackpackTests.Bench(ProgramOfClient()));

        // It raises RS and E in one byte.
        Assert.Equal(["tAS"], report.Broken);
        Assert.Equal(0, report.Worst("tAS"));
        Assert.Equal(["Hello from .NET", "  second line"], Lcd.Text(report));
    }

    [Fact]
    public void A_waiver_passes_it()
    {
        var report = Tool.RunBench(BackpackTests.Bench(ProgramOfClient(), rest: "waive: {lcd.tAS: The driver does that.}"));

        report.AssertPasses();
        Assert.Equal(["Hello from .NET", "  second line"], Lcd.Text(report));
    }

    private static string ProgramOfClient()
    {
        using var bus = new HostProgram();
        using var port = LcdInterface.CreateI2c(bus, uses8Bit: false);
        using var lcd = new Lcd1602(port);
        lcd.Clear();
        lcd.Write("Hello from .NET");
        lcd.SetCursorPosition(2, 1);
        lcd.Write("second line");
        return string.Join(", ", bus.Steps);
    }

    /// <summary>Turns each write into a host's frame. The interface carries no time, so the client's longest wait follows each.</summary>
    private sealed class HostProgram : I2cDevice
    {
        public List<string> Steps { get; } = [Lcd.PowerOn];

        public override I2cConnectionSettings ConnectionSettings { get; } = new(busId: 1, deviceAddress: 0x27);

        public override void Write(ReadOnlySpan<byte> buffer) =>
            Steps.Add($"address: {ConnectionSettings.DeviceAddress}, frame: [{string.Join(", ", buffer.ToArray())}], wait: 5ms");

        public override void Read(Span<byte> buffer) => throw new NotSupportedException("The client only writes.");

        public override void WriteRead(ReadOnlySpan<byte> writeBuffer, Span<byte> readBuffer) => Read(readBuffer);
    }
}
