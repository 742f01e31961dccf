{# A drawing as a group of Word's own shapes. `scale` fits it to the page; lengths are in EMU, 36,000 to a millimetre. #}
{% macro emu(length) %}{{ (length * scale * 36000) | int }}{% endmacro %}
{% macro fill(colour) %}
{% if colour %}<a:solidFill><a:srgbClr val="{{ colour[1:] | upper }}"/></a:solidFill>{% else %}<a:noFill/>{% endif %}
{% endmacro %}
{% macro frame(shape) %}
<a:xfrm><a:off x="{{ emu(shape.x) }}" y="{{ emu(shape.y) }}"/><a:ext cx="{{ emu(shape.width) }}" cy="{{ emu(shape.height) }}"/></a:xfrm>
{% endmacro %}
{% set size %}cx="{{ emu(value.width) }}" cy="{{ emu(value.height) }}"{% endset %}
<w:drawing xmlns:w="http://schemas.openxmlformats.org/wordprocessingml/2006/main"
  xmlns:wp="http://schemas.openxmlformats.org/drawingml/2006/wordprocessingDrawing"
  xmlns:a="http://schemas.openxmlformats.org/drawingml/2006/main"
  xmlns:wpg="http://schemas.microsoft.com/office/word/2010/wordprocessingGroup"
  xmlns:wps="http://schemas.microsoft.com/office/word/2010/wordprocessingShape">
<wp:inline distT="0" distB="0" distL="0" distR="0">
<wp:extent {{ size }}/>
<wp:docPr id="{{ first_id }}" name="Drawing {{ first_id }}" descr="{{ value.description }}"/>
<a:graphic><a:graphicData uri="http://schemas.microsoft.com/office/word/2010/wordprocessingGroup"><wpg:wgp>
<wpg:cNvGrpSpPr/>
<wpg:grpSpPr><a:xfrm><a:off x="0" y="0"/><a:ext {{ size }}/><a:chOff x="0" y="0"/><a:chExt {{ size }}/></a:xfrm></wpg:grpSpPr>
{% for shape in shapes %}
<wps:wsp>
<wps:cNvPr id="{{ first_id + loop.index }}" name="Shape {{ first_id + loop.index }}"/>
{% if kind(shape) == "Stroke" %}
<wps:cNvCnPr/>
<wps:spPr>{{ frame(shape) }}<a:prstGeom prst="line"><a:avLst/></a:prstGeom>
<a:ln w="9525">{{ fill(shape.colour) }}{% if shape.is_arrow %}<a:tailEnd type="triangle"/>{% endif %}</a:ln></wps:spPr>
<wps:bodyPr/>
{% else %}
<wps:cNvSpPr/>
<wps:spPr>{{ frame(shape) }}<a:prstGeom prst="rect"><a:avLst/></a:prstGeom>{{ fill(shape.fill) }}
<a:ln w="9525">{{ fill(shape.outline) }}{% if shape.is_dashed %}<a:prstDash val="dash"/>{% endif %}</a:ln></wps:spPr>
{% if shape.lines %}
<wps:txbx><w:txbxContent>
{% for line in shape.lines %}
<w:p>
<w:pPr>
<w:pStyle w:val="{{ style }}"/>
<w:spacing w:before="0" w:after="0" w:line="{{ (drawing.LINE_HEIGHT * scale * 54) | int }}" w:lineRule="exact"/>
<w:jc w:val="{{ shape.align }}"/>
</w:pPr>
<w:r>
<w:rPr>
{% if shape.has_title and loop.first %}
<w:b/>
{% endif %}
<w:color w:val="{{ shape.ink[1:] | upper }}"/>
<w:sz w:val="{{ (drawing.FONT_POINTS * scale * 2) | int }}"/>
</w:rPr>
<w:t>{{ line }}</w:t>
</w:r>
</w:p>
{% endfor %}
</w:txbxContent></wps:txbx>
{% endif %}
<wps:bodyPr wrap="square" lIns="0" tIns="0" rIns="0" bIns="0" anchor="ctr"><a:noAutofit/></wps:bodyPr>
{% endif %}
</wps:wsp>
{% endfor %}
</wpg:wgp></a:graphicData></a:graphic>
</wp:inline>
</w:drawing>
