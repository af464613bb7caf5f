# A slider for each style of the model. A style's button, or its digit, fades to it.
extends GridContainer

export var animator_path: NodePath

var _sliders: Dictionary = {}

onready var _animator: SaunterAnimator = get_node(animator_path)


func _ready() -> void:
	for style in (_animator.model as SaunterModel).get_style_names():
		var button: Button = Button.new()
		button.text = "%d  %s" % [(_sliders.size() + 1) % 10, style] if _sliders.size() < 10 else style
		button.align = Button.ALIGN_LEFT
		button.flat = true
		button.focus_mode = FOCUS_NONE
		var _status: int = button.connect("pressed", self, "_fade_to", [style])
		add_child(button)

		var slider: HSlider = HSlider.new()
		slider.max_value = 1.0
		slider.step = 0.01
		slider.value = _animator.get("styles/" + style)
		slider.rect_min_size.x = 130
		slider.size_flags_vertical = SIZE_SHRINK_CENTER
		slider.focus_mode = FOCUS_NONE
		_status = slider.connect("value_changed", self, "_set_weight", [style])
		add_child(slider)
		_sliders[style] = slider


func _unhandled_key_input(event: InputEventKey) -> void:
	var index: int = posmod(event.scancode - KEY_1, 10)
	if event.pressed and event.scancode >= KEY_0 and event.scancode <= KEY_9 and index < _sliders.size():
		_fade_to(_sliders.keys()[index])


func _fade_to(chosen: String) -> void:
	_animator.fade_to(chosen, 1.0)
	for style in _sliders:
		_sliders[style].set_block_signals(true)
		_sliders[style].value = _animator.get("styles/" + style)
		_sliders[style].set_block_signals(false)


func _set_weight(weight: float, style: String) -> void:
	_animator.set("styles/" + style, weight)
