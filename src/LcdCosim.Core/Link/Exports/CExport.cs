using LcdCosim.Running;

namespace LcdCosim.Link.Exports;

/// <summary>One header, in C99 and C++, that stands in for a firmware's GPIO layer. Every name in it starts with the product's.</summary>
internal sealed class CExport(Rig rig) : LinkExport(rig)
{
    public override string Text => $$"""
        /* Written by: lcdcosim export c {{BenchName}}
           Pins and delays for firmware that is compiled for the PC, with GCC or Clang, and run under lcdcosim cosim.
           Any number of source files may include it. Every pin starts released, and time passes only in these calls. */
        #ifndef LCDCOSIM_LINK_H
        #define LCDCOSIM_LINK_H

        #include <stdint.h>
        #include <stdio.h>
        #include <stdlib.h>

        #define LCDCOSIM_LINK_BITS {{Bits}}

        /* A port, or one bit of a bus: 64 times the place of its lowest bit, plus its width. */
        typedef enum {
        {{Lines(Pins(), ",")}}
        } lcdcosim_pin;

        struct lcdcosim_state {
          FILE *lcdcosim_to, *lcdcosim_from;
          unsigned long long lcdcosim_now, lcdcosim_cost;
          char lcdcosim_levels[LCDCOSIM_LINK_BITS + 1];
        };

        #ifdef __cplusplus
        extern "C" {
        #endif
        extern struct lcdcosim_state lcdcosim_link;
        __attribute__((weak)) struct lcdcosim_state lcdcosim_link = {NULL, NULL, 0, 0, "{{new string('z', Bits)}}"};
        #ifdef __cplusplus
        }
        #endif

        /* A program that ends in for (;;); never flushes its last words itself. */
        __attribute__((constructor)) static void lcdcosim_print_by_line(void) { setvbuf(stdout, NULL, _IOLBF, BUFSIZ); }

        static inline void lcdcosim_fail(const char *lcdcosim_why) {
          fprintf(stderr, "%s\n", lcdcosim_why);
          lcdcosim_link.lcdcosim_to = NULL;
          exit(2);
        }

        static inline FILE *lcdcosim_open(const char *lcdcosim_name, const char *lcdcosim_mode) {
          const char *lcdcosim_folder = getenv("{{Protocol.FolderVariable}}");
          char lcdcosim_path[4096];
          FILE *lcdcosim_pipe = NULL;
          if (lcdcosim_folder && snprintf(lcdcosim_path, sizeof lcdcosim_path, "%s/%s", lcdcosim_folder, lcdcosim_name) > 0)
            lcdcosim_pipe = fopen(lcdcosim_path, lcdcosim_mode);
          if (!lcdcosim_pipe) lcdcosim_fail("{{NotLinked}}");
          return lcdcosim_pipe;
        }

        /* Each line is flushed, and standard output with it, so that a crash loses nothing. */
        static inline void lcdcosim_send(const char *lcdcosim_verb, const char *lcdcosim_digits) {
          if (!lcdcosim_link.lcdcosim_to) {
            lcdcosim_link.lcdcosim_from = lcdcosim_open("{{Protocol.PipeFromBench}}", "r");
            lcdcosim_link.lcdcosim_to = lcdcosim_open("{{Protocol.PipeToBench}}", "w");
            fputs("{{Link.Protocol.Greeting(View.Drives)}}\n", lcdcosim_link.lcdcosim_to);
            fflush(lcdcosim_link.lcdcosim_to);
            if (fscanf(lcdcosim_link.lcdcosim_from, "ok %*s %*s %*s") == EOF) lcdcosim_fail("{{Unanswered}}");
          }
          fprintf(lcdcosim_link.lcdcosim_to, "%llu%s%s\n", lcdcosim_link.lcdcosim_now, lcdcosim_verb, lcdcosim_digits);
          fflush(stdout);
          fflush(lcdcosim_link.lcdcosim_to);
        }

        static inline unsigned long long lcdcosim_picoseconds(double lcdcosim_ns) {
          if (!(lcdcosim_ns >= 0 && lcdcosim_ns < 1e15)) lcdcosim_fail("lcdcosim: a delay or a cost is negative or far too long.");
          return (unsigned long long)(lcdcosim_ns * 1000 + 0.5);
        }

        static inline int lcdcosim_width(lcdcosim_pin lcdcosim_which) { return (int)lcdcosim_which % 64; }

        static inline int lcdcosim_place(lcdcosim_pin lcdcosim_which, int lcdcosim_bit) {
          int lcdcosim_at = LCDCOSIM_LINK_BITS - 1 - (int)lcdcosim_which / 64 - lcdcosim_bit;
          if (lcdcosim_at < 0 || lcdcosim_at >= LCDCOSIM_LINK_BITS) lcdcosim_fail("lcdcosim: that is not one of the LCDCOSIM_ pins.");
          return lcdcosim_at;
        }

        static inline void lcdcosim_put(lcdcosim_pin lcdcosim_which, uint32_t lcdcosim_value, const char *lcdcosim_digits) {
          for (int lcdcosim_bit = 0; lcdcosim_bit < lcdcosim_width(lcdcosim_which); lcdcosim_bit++) {
            int lcdcosim_at = lcdcosim_place(lcdcosim_which, lcdcosim_bit);
            lcdcosim_link.lcdcosim_levels[lcdcosim_at] = lcdcosim_digits[lcdcosim_value >> lcdcosim_bit & 1];
          }
          lcdcosim_link.lcdcosim_now += lcdcosim_link.lcdcosim_cost;
          lcdcosim_send(" ", lcdcosim_link.lcdcosim_levels);
        }

        /* How long each set, release and get takes. The access itself comes at the end of that time. It starts at 0,
           and then a pulse with no delay inside it has no width, which is an error. */
        static inline void lcdcosim_access_cost_ns(double lcdcosim_ns) { lcdcosim_link.lcdcosim_cost = lcdcosim_picoseconds(lcdcosim_ns); }

        /* Drives a pin or a bus. A single pin goes high for any value but 0. */
        static inline void lcdcosim_set(lcdcosim_pin lcdcosim_which, uint32_t lcdcosim_value) {
          lcdcosim_put(lcdcosim_which, lcdcosim_width(lcdcosim_which) == 1 ? lcdcosim_value != 0 : lcdcosim_value, "01");
        }

        /* Stops driving: makes the pin an input, or lets an open-drain line go. */
        static inline void lcdcosim_release(lcdcosim_pin lcdcosim_which) { lcdcosim_put(lcdcosim_which, 0, "zz"); }

        /* Reads a pin or a bus. A bit that is unknown or floats reads as 1. */
        static inline uint32_t lcdcosim_get(lcdcosim_pin lcdcosim_which) {
          char lcdcosim_digits[] = "{{new string('0', Bits)}}";
          uint32_t lcdcosim_value = 0;
          for (int lcdcosim_bit = 0; lcdcosim_bit < lcdcosim_width(lcdcosim_which); lcdcosim_bit++) {
            int lcdcosim_at = lcdcosim_place(lcdcosim_which, lcdcosim_bit);
            if (lcdcosim_link.lcdcosim_levels[lcdcosim_at] == 'z') lcdcosim_digits[lcdcosim_at] = '1';
          }
          lcdcosim_link.lcdcosim_now += lcdcosim_link.lcdcosim_cost;
          lcdcosim_send(" read ", lcdcosim_digits);
          if (fscanf(lcdcosim_link.lcdcosim_from, "%{{Bits}}s", lcdcosim_digits) != 1) lcdcosim_fail("{{Unanswered}}");
          for (int lcdcosim_bit = 0; lcdcosim_bit < lcdcosim_width(lcdcosim_which); lcdcosim_bit++) {
            int lcdcosim_at = lcdcosim_place(lcdcosim_which, lcdcosim_bit);
            char lcdcosim_own = lcdcosim_link.lcdcosim_levels[lcdcosim_at];
            if ((lcdcosim_own == 'z' ? lcdcosim_digits[lcdcosim_at] : lcdcosim_own) != '0') lcdcosim_value |= (uint32_t)1 << lcdcosim_bit;
          }
          return lcdcosim_value;
        }

        static inline void lcdcosim_delay_ns(double lcdcosim_ns) {
          lcdcosim_link.lcdcosim_now += lcdcosim_picoseconds(lcdcosim_ns);
          lcdcosim_send("", "");
        }

        static inline void lcdcosim_delay_us(double lcdcosim_us) { lcdcosim_delay_ns(lcdcosim_us * 1e3); }

        static inline void lcdcosim_delay_ms(double lcdcosim_ms) { lcdcosim_delay_ns(lcdcosim_ms * 1e6); }

        static inline double lcdcosim_now_ns(void) { return (double)lcdcosim_link.lcdcosim_now / 1000; }

        #endif

        """;

    /// <summary>Each port, then each bit of a bus, unless a port has that name.</summary>
    private IEnumerable<string> Pins()
    {
        var bits =
            from port in Ports
            where port.Width > 1
            from bit in port.Bits
            select port with { Name = $"{port.Name}{bit.Bit}", Offset = bit.Place, Width = 1 };
        return Ports.Concat(bits).DistinctBy(pin => pin.Name, StringComparer.OrdinalIgnoreCase)
            .Select(pin => $"  LCDCOSIM_{pin.Name.ToUpperInvariant()} = 64 * {pin.Offset} + {pin.Width}");
    }
}
