# zlib unpacks gzipped captures.
TB_LIBS += -lz
