namespace LcdCosim.Link;

/// <summary>
/// What cannot name a port or a module: the keywords of SystemVerilog (IEEE 1800, annex B) and VHDL-2008, those that Icarus, Verilator
/// and GHDL add, and the libraries and types that the VHDL export names.
/// </summary>
internal static class ReservedWords
{
    private static readonly HashSet<string> Words = new(
        """
        abs accept_on access after alias all always always_comb always_ff always_latch and architecture array assert assign assume
        assume_guarantee attribute automatic before begin bind bins binsof bit block body bool break buf buffer bufif0 bufif1 bus byte
        case casex casez cell chandle checker class clocking cmos component config configuration const constant constraint context
        continue cover covergroup coverpoint cross deassign default defparam design disable disconnect dist do downto edge else elsif end
        endcase endchecker endclass endclocking endconfig endfunction endgenerate endgroup endinterface endmodule endpackage endprimitive
        endprogram endproperty endsequence endspecify endtable endtask entity enum event eventually exit expect export extends extern
        fairness file final first_match for force foreach forever fork forkjoin function generate generic genvar global group guarded
        highz0 highz1 ieee if iff ifnone ignore_bins illegal_bins implements implies import impure in incdir include inertial inherit
        initial inout input inside instance int integer interconnect interface intersect is join join_any join_none label large let
        liblist library linkage literal local localparam logic longint loop macromodule mailbox map matches medium mod modport module nand
        negedge nettype new next nexttime nmos nor noshowcancelled not notif0 notif1 null of on open or others out output package packed
        parameter pmos port posedge primitive priority procedure process program property protected pull0 pull1 pulldown pullup
        pulsestyle_ondetect pulsestyle_onevent pure rand randc randcase randsequence range rcmos real realtime record ref reg register
        reject reject_on release rem repeat report restrict restrict_guarantee return rnmos rol ror rpmos rtran rtranif0 rtranif1 s_always
        s_eventually s_nexttime s_until s_until_with scalared select semaphore sequence severity shared shortint shortreal showcancelled
        signal signed sla sll small soft solve specify specparam sra srl static std std_logic std_logic_vector string strong strong0
        strong1 struct subtype super supply0 supply1 sync_accept_on sync_reject_on table tagged task then this throughout time
        timeprecision timeunit to tran tranif0 tranif1 transport tri tri0 tri1 triand trior trireg type typedef unaffected union unique
        unique0 units unsigned until until_with untyped use uwire var variable vectored virtual vmode void vprop vunit wait wait_order
        wand weak weak0 weak1 when while wildcard wire with within wone wor work wreal xnor xor
        """.Split([' ', '\n', '\r']),
        StringComparer.OrdinalIgnoreCase);

    public static bool Contains(string name) => Words.Contains(name);
}
