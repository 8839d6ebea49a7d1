using LcdCosim.Chips.Blocks;

namespace LcdCosim.Tests.Chips;

public class RegisterTests
{
    private static readonly Register Power = new("10bb -hvv", "Power control", "BIAS HALT VOL", Reset: 0b01_0011);

    [Fact]
    public void One_declaration_gives_the_fields_and_their_names_in_the_log()
    {
        var file = new RegisterFile(Power);

        file.Write(Power, 0b1010_1101);

        Assert.Equal(2, file.Field("BIAS").Value);
        Assert.True(file.Flag("HALT"));
        Assert.Equal(1, file.Field("VOL").Value);
        Assert.Equal(0b10_0101, file.Read(Power));
        Assert.Equal("BIAS=2 HALT=1 VOL=1", Power.Describe(0b1010_1101));
    }

    [Fact]
    public void A_reset_restores_the_declared_value_in_that_chip_alone()
    {
        var first = new RegisterFile(Power);
        var second = new RegisterFile(Power);
        first.Write(Power, 0);
        second.Write(Power, 0);

        first.Reset();

        Assert.Equal(0b01_0011, first.Read(Power));
        Assert.Equal(0, second.Read(Power));
    }
}
