/* SPDX-License-Identifier: GPL-2.0 */
/* The tracepoints. docs/troubleshooting.md explains their output. */
#undef TRACE_SYSTEM
#define TRACE_SYSTEM textlcd

#if !defined(TEXTLCD_TRACE_H) || defined(TRACE_HEADER_MULTI_READ)
#define TEXTLCD_TRACE_H

#include <linux/device.h>
#include <linux/string.h>
#include <linux/tracepoint.h>

/* Names are arrays, because __assign_str() differs between kernel versions. */
#define TEXTLCD_TRACE_NAME	32
#define TEXTLCD_TRACE_WORD	12

TRACE_EVENT(textlcd_transfer,
	    TP_PROTO(const struct device *dev, u8 chip, bool read, bool ram, u8 value,
		     unsigned int bits),
	    TP_ARGS(dev, chip, read, ram, value, bits),
	    TP_STRUCT__entry(__array(char, name, TEXTLCD_TRACE_NAME)
			     __field(u8, chip)
			     __field(bool, read)
			     __field(bool, ram)
			     __field(u8, value)
			     __field(u8, bits)),
	    TP_fast_assign(strscpy_pad(__entry->name, dev_name(dev), TEXTLCD_TRACE_NAME);
			   __entry->chip = chip;
			   __entry->read = read;
			   __entry->ram = ram;
			   __entry->value = value;
			   __entry->bits = bits;),
	    TP_printk("%s chip=%u %s %s=%02x", __entry->name, __entry->chip,
		      __entry->read ? "read" : "write",
		      __entry->bits == 4 ? "nibble" : __entry->ram ? "data" : "instruction",
		      __entry->value)
);

TRACE_EVENT(textlcd_status,
	    TP_PROTO(const struct device *dev, u8 chip, u8 status),
	    TP_ARGS(dev, chip, status),
	    TP_STRUCT__entry(__array(char, name, TEXTLCD_TRACE_NAME)
			     __field(u8, chip)
			     __field(u8, status)),
	    TP_fast_assign(strscpy_pad(__entry->name, dev_name(dev), TEXTLCD_TRACE_NAME);
			   __entry->chip = chip;
			   __entry->status = status;),
	    TP_printk("%s chip=%u busy=%u address=%02x", __entry->name, __entry->chip,
		      __entry->status >> 7, __entry->status & 0x7f)
);

DECLARE_EVENT_CLASS(textlcd_healing,
		    TP_PROTO(const struct device *dev, const char *kind),
		    TP_ARGS(dev, kind),
		    TP_STRUCT__entry(__array(char, name, TEXTLCD_TRACE_NAME)
				     __array(char, kind, TEXTLCD_TRACE_WORD)),
		    TP_fast_assign(strscpy_pad(__entry->name, dev_name(dev), TEXTLCD_TRACE_NAME);
				   strscpy_pad(__entry->kind, kind, TEXTLCD_TRACE_WORD);),
		    TP_printk("%s kind=%s", __entry->name, __entry->kind)
);

DEFINE_EVENT(textlcd_healing, textlcd_refresh,
	     TP_PROTO(const struct device *dev, const char *kind),
	     TP_ARGS(dev, kind)
);

DEFINE_EVENT(textlcd_healing, textlcd_repair,
	     TP_PROTO(const struct device *dev, const char *kind),
	     TP_ARGS(dev, kind)
);

#endif

/* This is relative to the top of the driver, which is on the include path. */
#undef TRACE_INCLUDE_PATH
#define TRACE_INCLUDE_PATH panel
#undef TRACE_INCLUDE_FILE
#define TRACE_INCLUDE_FILE trace
#include <trace/define_trace.h>
