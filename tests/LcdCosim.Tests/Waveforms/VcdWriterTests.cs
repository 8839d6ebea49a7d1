using LcdCosim.Waveforms.Writing;

namespace LcdCosim.Tests.Waveforms;

public class VcdWriterTests
{
    private readonly VcdWriter writer = new(Stream.Null);

    [Fact]
    public void Scopes_whose_names_differ_only_outside_ASCII_stay_apart()
    {
        string[] paths = [Declare("左", "CS"), Declare("右", "CS"), Declare("左", "WR")];

        Assert.Equal(["_u5de6.CS", "_u53f3.CS", "_u5de6.WR"], paths);
    }

    /// <summary>The numbers are the letters' code points.</summary>
    [Fact]
    public void A_name_in_another_script_does_not_depend_on_which_came_first()
    {
        string[] paths = [Declare("nets", "ДА"), Declare("nets", "АД"), Declare("nets", "größe")];

        Assert.Equal(["nets._u0414_u0410", "nets._u0410_u0414", "nets.gr_u00f6_u00dfe"], paths);
    }

    [Theory]
    [InlineData("-u1")]
    [InlineData("+u1")]
    public void No_path_starts_as_a_comment_or_an_alias_of_a_save_file_does(string scope) =>
        Assert.Equal($"_{scope}.CS", Declare(scope, "CS"));

    private string Declare(string scope, string name) => writer.Declare(scope, name, writer.NewWire(1));
}
